import { CLOSED_BY_ITS_LIKE, MARKUP, TAG, VOID } from '../formats/markup';
import type { Cursor, Scan } from '../text/cursor';
import { SOLID, spanFrom, type Grammar, type Line, type Span } from './grammar';
import type { Nesting } from './types';

/** Deeper than this, any closing tag closes the innermost element. */
const MAX_NAMES = 64;
const TEXT_END = new RegExp(`[\r\n]|${MARKUP.source}`, 'g');
const TAG_END = /=[ \t\r\n]{0,99}["']|\/?>|</g;
const QUOTES: Record<string, RegExp> = { '"': /"/g, "'": /'/g };
const SHORT_CONTENT =
  /(<!\[CDATA\[[^\r\n]{0,3000}?]]>|[^<\r\n]{0,3000})<\/([^ \t\r\n/<>]{1,201})[ \t]{0,9}>/y;
const ASIDE = /<!--|<!\[CDATA\[|<\?|<!/y;
const ASIDE_ENDS: Record<string, string> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>', '<!': '>' };
/** For each `Nesting.until`. */
const ENDS: Record<string, RegExp> = {
  '-->': /-->|[\r\n]/g,
  ']]>': /]]>|[\r\n]/g,
  '?>': /\?>|[\r\n]/g,
  '>': /[>[\r\n]/g,
  '</script': /<\/script|[\r\n]/gi,
  '</style': /<\/style|[\r\n]/gi,
};

/** A row is a tag, a line of text or of a comment, or a whole element that holds one short line. */
export function markupGrammar(isHtml: boolean): Grammar {
  const nameOf = (written: string): string => (isHtml ? written.toLowerCase() : written);

  function* opening(cursor: Cursor, name: string, outer: Nesting): Scan<Line> {
    const isSibling = isHtml && CLOSED_BY_ITS_LIKE.test(name) && outer.names[outer.depth - 1] === name;
    const nesting = isSibling ? cutTo(outer, outer.depth - 1) : outer;
    const { depth, names } = nesting;
    const { span, end } = yield* tag(cursor);
    const line: Line = { spans: [span], depth, role: null, after: nesting };
    if (end === '/>' || (isHtml && VOID.test(name))) return line;
    const [whole, content, closed] = cursor.peek(SHORT_CONTENT) ?? [];
    if (whole && nameOf(closed!) === name) {
      if (content) line.spans.push(taken(cursor, content.length, 'text'));
      line.spans.push(taken(cursor, whole.length - content!.length, 'tag'));
      return line;
    }
    const until = isHtml && (name === 'script' || name === 'style') ? `</${name}` : '';
    const after = { depth: depth + 1, names: depth < MAX_NAMES ? [...names, name] : names, until };
    return { ...line, role: 'opens', after };
  }

  function* closing(cursor: Cursor, name: string, nesting: Nesting): Scan<Line> {
    const spans = [(yield* tag(cursor)).span];
    const depth = nesting.depth > MAX_NAMES ? nesting.depth - 1 : nesting.names.lastIndexOf(name);
    if (depth < 0) return { spans, depth: nesting.depth, role: null, after: nesting };
    return { spans, depth, role: 'closes', after: cutTo(nesting, depth) };
  }

  return {
    rowStart: SOLID,
    *read(cursor, nesting) {
      const { offset } = cursor;
      const [, slash, written] = cursor.peek(TAG) ?? [];
      const name = written && nameOf(written);
      if (nesting.until && nesting.until !== `<${slash}${name}`) return yield* aside(cursor, offset, nesting);
      if (name)
        return yield* slash
          ? closing(cursor, name, { ...nesting, until: '' })
          : opening(cursor, name, nesting);
      const until = ASIDE_ENDS[cursor.take(ASIDE)?.[0] ?? ''];
      if (until) return yield* aside(cursor, offset, { ...nesting, until });
      cursor.skip();
      yield* cursor.seek(TEXT_END);
      return { spans: [spanFrom(offset, cursor, 'text')], depth: nesting.depth, role: null, after: nesting };
    },
  };
}

function* tag(cursor: Cursor): Scan<{ span: Span; end: string }> {
  const { offset } = cursor;
  cursor.skip();
  for (;;) {
    const end = yield* cursor.seek(TAG_END);
    if (end !== '<') cursor.skip(end.length);
    if (!end.startsWith('=')) return { span: spanFrom(offset, cursor, 'tag'), end };
    yield* cursor.seek(QUOTES[end.at(-1)!]!);
    cursor.skip();
  }
}

/** One line of a comment, a declaration, a CDATA section or a script. */
function* aside(cursor: Cursor, offset: number, nesting: Nesting): Scan<Line> {
  const { until, depth } = nesting;
  const isScript = until.startsWith('</');
  // A script's closing tag is a row of its own, so what stands here is not that.
  if (isScript) cursor.skip();
  const end = yield* cursor.seek(ENDS[until]!);
  const hasEnded = !isScript && end.trim() !== '';
  if (hasEnded) cursor.skip(end.length);
  const spans = [spanFrom(offset, cursor, isScript || until === ']]>' ? 'text' : 'comment')];
  return { spans, depth, role: null, after: hasEnded ? { ...nesting, until: '' } : nesting };
}

function taken(cursor: Cursor, length: number, kind: Span['kind']): Span {
  const { offset } = cursor;
  cursor.skip(length);
  return spanFrom(offset, cursor, kind);
}

function cutTo({ names }: Nesting, depth: number): Nesting {
  return { depth, names: names.slice(0, depth), until: '' };
}
