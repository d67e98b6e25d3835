import { dataErrorAt } from '../../errors';
import { MAX_NESTING } from '../../limits';
import { visibleText } from '../../visible-text';
import type { Cursor, Scan, ValueInfo } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { fromRaw, isAsciiText, VERBATIM } from '../text/style';
import { CDATA, HTML_TEXT, TAG_NAME, XML_TEXT } from './markup-styles';
import { childName, Tally, TOO_DEEP } from './names';

interface Element {
  /** As the cursor's text has it, in lower case for HTML. Empty for the document itself. */
  tag: string;
  name: string;
  column: string;
  depth: number;
  parent: Element | null;
  /** Shared by all the elements. The first fault is told at the end, after what can still be read. */
  whole: { isHtml: boolean; fault?: Error };
}

const START =
  /^\s*<(\?xml\s|!doctype\s|!--|[\p{L}_][\p{L}\w.:-]*(\s[^<>]*)?(\/>|>[^]*<\/\p{L}|>\s*<|>\s*[\w+/]{200}))/iu;
const HTML =
  /^\s*(<!--[^]*?-->\s*)?<(!doctype html|(html|head|body|div|p|span|table|ul|ol|h[1-6]|a|img|br)[\s/>])/i;
export const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
export const CLOSED_BY_ITS_LIKE = /^(p|li|dt|dd|tr|td|th|option)$/;
const SOLID = /[^ \t\r\n]/g;
export const MARKUP = /<[!?/a-zA-Z_:\x80-\uffff]/g;
export const TAG = /<(\/?)([a-zA-Z_:\x80-\uffff][^ \t\r\n/<>]{0,200})/y;
const NAME = /[^ \t\r\n=/<>]{1,201}/y;
const VALUE_ENDS: Record<string, RegExp> = { '"': /"/g, "'": /'/g, '': /[ \t\r\n>]/g };

export const markup: TextFormat = (head) => {
  // START takes a millisecond to compile.
  if (!head.trimStart().startsWith('<') || !START.test(head)) return null;
  const isHtml = HTML.test(head);
  function* scanner(cursor: Cursor): Scan {
    const top: Element = { tag: '', name: '', column: '', depth: 0, parent: null, whole: { isHtml } };
    yield* content(cursor, top);
    if (top.whole.fault) throw top.whole.fault;
  }
  return {
    format: isHtml ? 'HTML' : 'XML',
    scanner,
    repairsValues: true,
    hidingEscape: /&(?!amp;|lt;|gt;|quot;|apos;)/,
  };
};

function* content(cursor: Cursor, own: Element): Scan {
  const { isHtml } = own.whole;
  const siblings = new Tally();
  const style = isHtml ? HTML_TEXT : XML_TEXT;
  const text: ValueInfo = { name: own.name || 'text', column: own.column, kind: 'text', style };
  for (;;) {
    const { offset } = cursor;
    if (!(yield* cursor.seek(SOLID)))
      return own.parent ? complain(cursor, own, 'is cut short, and lacks') : undefined;
    const [, slash, written] = cursor.peek(TAG) ?? [];
    const tag = isHtml ? written?.toLowerCase() : written;
    if (tag === undefined) {
      if (cursor.take(/<!\[CDATA\[/y)) yield* cursor.value({ ...text, style: CDATA }, /]]>/g);
      if (cursor.peek(/]]>|<[!?]/y)) yield* skipAside(cursor);
      else {
        cursor.skip();
        yield* cursor.value(text, MARKUP, offset);
      }
    } else if (!slash) {
      if (isHtml && tag === own.tag && CLOSED_BY_ITS_LIKE.test(tag)) return;
      yield* child(cursor, own, tag, siblings);
    } else {
      if (tag !== own.tag) complain(cursor, own, 'needs');
      if (tag !== own.tag && isOpen(own, tag)) return;
      cursor.skip(2);
      takeName(cursor);
      yield* cursor.seek(/[<>]/g);
      cursor.take(/>/y);
      if (tag === own.tag) return;
    }
  }
}

function* child(cursor: Cursor, parent: Element, tag: string, siblings: Tally): Scan {
  const key = cursor.peekText(TAG)!.slice(1);
  const name = childName(parent.name, siblings.numbered(key), '/');
  const own = {
    ...parent,
    tag,
    name,
    column: childName(parent.column, key, '/'),
    depth: parent.depth + 1,
    parent,
  };
  if (parent.depth >= MAX_NESTING) yield* cursor.group(name, 'element', unopened, TOO_DEEP);
  else yield* cursor.group(name, 'element', (inside) => element(inside, own));
}

function* element(cursor: Cursor, own: Element): Scan {
  const { name, column, tag, whole } = own;
  cursor.skip();
  takeName(cursor);
  while (/[^<>]/.test(yield* cursor.seek(SOLID))) {
    if (cursor.take(/\/>/y)) return;
    const key = takeName(cursor);
    const quote = cursor.take(/[ \t\r\n]{0,99}=[ \t\r\n]{0,99}(["']?)/y)?.[1];
    if (quote === undefined) {
      if (key === '') cursor.skip();
      continue;
    }
    const style = whole.isHtml ? HTML_TEXT : XML_TEXT;
    const info = { name: `${name}/@${key}`, column: `${column}/@${key}`, kind: 'attribute', style };
    yield* cursor.value(info, VALUE_ENDS[quote]!);
    cursor.skip(quote.length);
  }
  cursor.take(/>/y);
  if (whole.isHtml && VOID.test(tag)) return;
  if (whole.isHtml && (tag === 'script' || tag === 'style'))
    yield* cursor.value({ name, column, kind: tag, style: VERBATIM }, new RegExp(`</${tag}`, 'gi'));
  yield* content(cursor, own);
}

/** A garbled name is a value of its own, so that it is repaired alike in both its tags. */
function takeName(cursor: Cursor): string {
  const { offset } = cursor;
  const name = cursor.takeText(NAME) ?? '';
  if (!isAsciiText(name)) cursor.valueFrom(offset, { name: null, column: '', kind: 'name', style: TAG_NAME });
  return name;
}

/** A comment, a declaration or an instruction. */
function* skipAside(cursor: Cursor): Scan {
  const end = yield* cursor.seek(cursor.take(/<!--/y) ? /-->/g : cursor.take(/<\?/y) ? /\?>/g : /]>|[>[]/g);
  cursor.skip(end.length);
}

function* unopened(cursor: Cursor): Scan {
  let depth = 0;
  for (let sign; (sign = yield* cursor.seek(/<\/[^<>]{0,300}>|\/>|<[^!?/]/g));) {
    cursor.skip(sign.length);
    if ((depth += sign.includes('/') ? -1 : 1) === 0) return;
  }
}

function isOpen(own: Element | null, tag: string): boolean {
  return own !== null && (own.tag === tag || isOpen(own.parent, tag));
}

/** HTML may leave its tags open. */
function complain({ offset }: Cursor, { tag, whole }: Element, verb: string): void {
  if (whole.isHtml) return;
  const cause = tag ? `${verb} </${visibleText(fromRaw(tag))}>` : 'closes a tag that it never opened';
  whole.fault ??= dataErrorAt(offset, `The XML ${cause}`);
}
