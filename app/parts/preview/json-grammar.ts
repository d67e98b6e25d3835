import { STRING_END } from '../formats/json';
import type { Cursor, Scan } from '../text/cursor';
import { SOLID, spanFrom, type Grammar, type Line, type Span } from './grammar';
import { OUTERMOST, type Nesting } from './types';

const WORD_END = /[ \t\r\n,:"{}[\]]|\/[/*]/g;
const ASIDE = /\/[/*]|#|```/y;
const LINE_END = /[\r\n]/g;
const BLOCK_END = /\*\/|[\r\n]/g;
const COMMA = /[ \t\r\n]{0,200}(?=,)/y;
const COLON = /[ \t\r\n]{0,200}(?=:)/y;
const EMPTY = /\{[ \t\r\n]{0,200}\}|\[[ \t\r\n]{0,200}\]/y;
const NEXT_RECORD = /[ \t\r]{0,200}\n[{[]/y;

/** A row is one member, or a closing bracket. In JSON Lines a record that is cut short ends with its line. */
export function jsonGrammar(isLines: boolean): Grammar {
  return {
    rowStart: SOLID,
    *read(cursor, nesting) {
      const line = yield* nesting.until || cursor.peek(ASIDE)
        ? comment(cursor, nesting)
        : member(cursor, nesting, isLines);
      if (isLines && cursor.peek(NEXT_RECORD)) line.after = OUTERMOST;
      return line;
    },
  };
}

function* member(cursor: Cursor, nesting: Nesting, isLines: boolean): Scan<Line> {
  const line: Line = { spans: [], depth: nesting.depth, role: null, after: nesting };
  const { spans } = line;
  if (isCloser(cursor.next)) {
    line.depth = Math.max(0, line.depth - 1);
    [line.role, line.after] = ['closes', { ...nesting, depth: line.depth }];
    spans.push(sign(cursor));
  } else {
    yield* value(cursor, line);
    if (!line.role && cursor.take(COLON)) {
      spans[0]!.kind = 'key';
      spans.push(sign(cursor));
      const isCut = isLines && cursor.peek(NEXT_RECORD);
      if (!isCut && (yield* cursor.seek(SOLID)) && !isCloser(cursor.next) && !cursor.peek(ASIDE))
        yield* value(cursor, line);
    }
  }
  if (line.role !== 'opens' && cursor.take(COMMA)) spans.push(sign(cursor));
  return line;
}

function* value(cursor: Cursor, line: Line): Scan {
  const { next, offset } = cursor;
  if (next === '"') line.spans.push(yield* string(cursor));
  else if (next === '{' || next === '[') {
    const isEmpty = cursor.peek(EMPTY);
    line.spans.push(sign(cursor));
    if (isEmpty) {
      cursor.skip(isEmpty[0].length - 2);
      line.spans.push(sign(cursor));
    } else [line.role, line.after] = ['opens', { ...line.after, depth: line.depth + 1 }];
  } else if (next === ',' || next === ':') line.spans.push(sign(cursor));
  else {
    cursor.skip();
    yield* cursor.seek(WORD_END);
    line.spans.push(spanFrom(offset, cursor, /[-\d]/.test(next) ? 'number' : 'literal'));
  }
}

function* string(cursor: Cursor): Scan<Span> {
  const start = cursor.offset;
  cursor.skip();
  const { offset } = cursor;
  const end = yield* cursor.seek(STRING_END);
  const inner = { offset, length: cursor.offset - offset };
  if (end === '"') cursor.skip();
  return { kind: 'string', offset: start, length: cursor.offset - start, inner };
}

/** One line of it. */
function* comment(cursor: Cursor, nesting: Nesting): Scan<Line> {
  const { offset } = cursor;
  const isBlock = Boolean(nesting.until || cursor.take(/\/\*/y));
  const hasEnded = (yield* cursor.seek(isBlock ? BLOCK_END : LINE_END)) === '*/';
  if (hasEnded) cursor.skip(2);
  const after = { ...nesting, until: isBlock && !hasEnded ? '*/' : '' };
  return { spans: [spanFrom(offset, cursor, 'comment')], depth: nesting.depth, role: null, after };
}

function sign(cursor: Cursor): Span {
  const { offset } = cursor;
  cursor.skip();
  return spanFrom(offset, cursor, 'sign');
}

const isCloser = (character: string): boolean => character === '}' || character === ']';
