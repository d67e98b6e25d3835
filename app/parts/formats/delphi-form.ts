import { MAX_NESTING } from '../../limits';
import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { rawOfUnits, VERBATIM, type Raw, type Style } from '../text/style';
import { HEX } from './layers';
import { childName, Tally, TOO_DEEP } from './names';

const OPENING = /(?:object|inherited|inline) [^:\r\n]{1,200}|item(?![^\r\n])/y;
const CLOSING = /end(?![^>\r\n])/y;
const PROPERTY = /[\w.\x80-\uffff]{1,200} = ?/y;
const SOLID = /[^ \t\r\n]/g;
const LINE_END = /[\r\n]/g;
/** A string is a row of these: `'Caf'#233' '`, joined by a plus where it goes on in the next line. */
const PIECE = /'(?:[^'\r\n]|''){0,2000}'|#5[56]\d{3}#5[67]\d{3}|#\d{1,5}| ?\+[ \t\r\n]{1,2100}(?=['#])/g;
const STRING_END = new RegExp(`(${PIECE.source})|[^]`, 'g');

function readPiece(piece: Raw): Raw {
  if (piece[0] === "'") return piece.slice(1, -1).replaceAll("''", "'");
  return rawOfUnits(String.fromCharCode(...piece.split('#').slice(1).map(Number)));
}

const STRING: Style = {
  escapes: { pattern: PIECE, read: readPiece },
  write: (text) => text.replace(/[^]/g, (unit) => `#${unit.charCodeAt(0)}`),
};

/** A Delphi form saved as text. */
export const delphiForm: TextFormat = (head) => {
  if (!/^\s*(object|inherited) [\p{L}\w]+: \w+\s*\n/u.test(head)) return null;
  // Lazarus writes UTF-8 between the quotes, which is repaired as any text is.
  return {
    format: 'Delphi form',
    scanner: (cursor) => members(cursor, '', 0),
    repairsValues: /#\d{3}/.test(head),
    hidingEscape: /#/,
  };
};

function* members(cursor: Cursor, parent: string, depth: number): Scan {
  const siblings = new Tally();
  let property = '';
  while (yield* cursor.seek(SOLID)) {
    if (depth > 0 && cursor.take(CLOSING)) return;
    const opening = cursor.peekText(OPENING);
    if (opening) {
      const name = childName(
        parent,
        siblings.numbered(opening === 'item' ? property : opening.replace(/^\w+ /, '')),
      );
      if (depth >= MAX_NESTING) yield* cursor.group(name, 'object', unopened, TOO_DEEP);
      else yield* cursor.group(name, 'object', (inside) => object(inside, name, depth + 1));
      continue;
    }
    property = cursor.takeText(PROPERTY)?.replace(/ = ?$/, '') ?? property;
    // What follows an opening bracket or nothing is in the lines below, and takes the same name.
    if (cursor.take(/[(<]?>?(?![^\r\n])|\)/y)) continue;
    const info = { name: childName(parent, siblings.numbered(property)), column: property };
    if (cursor.take(/\{/y)) {
      yield* cursor.value({ ...info, kind: 'bytes', style: HEX }, /\}/g);
    } else if (/['#]/.test(cursor.next))
      yield* cursor.value({ ...info, kind: 'string', style: STRING }, STRING_END);
    else yield* cursor.value({ ...info, kind: 'literal', style: VERBATIM }, LINE_END);
    yield* cursor.seek(LINE_END);
  }
  if (depth > 0) cursor.fail('The form is cut short, and lacks an "end"');
}

function* object(cursor: Cursor, name: string, depth: number): Scan {
  yield* cursor.seek(LINE_END);
  yield* members(cursor, name, depth);
}

function* unopened(cursor: Cursor): Scan {
  let depth = 0;
  do {
    depth += cursor.peek(OPENING) ? 1 : cursor.peek(CLOSING) ? -1 : 0;
    yield* cursor.seek(LINE_END);
  } while (depth > 0 && (yield* cursor.seek(SOLID)));
}
