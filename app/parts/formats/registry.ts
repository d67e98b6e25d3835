import { nameIn, type Cursor, type Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { VERBATIM, type Style } from '../text/style';
import { HEX } from './layers';

const STRING: Style = {
  escapes: { pattern: /\\[\\"]/g, read: (escape) => escape[1]! },
  write: (text) => (/[\r\n]/.test(text) ? null : text.replace(/[\\"]/g, '\\$&')),
};
const STRING_END = /(\\[^])|"/g;

/** What regedit exports. */
export const registry: TextFormat = (head) =>
  /^\s*(Windows Registry Editor Version|REGEDIT4)/.test(head)
    ? { format: 'registry file', scanner: keys, repairsValues: true }
    : null;

function* keys(cursor: Cursor): Scan {
  while (yield* cursor.seek(/(?<=\n)\[/g)) {
    const name = cursor.peekText(/[^\r\n]{1,1000}/y)!.replace(/^\[|\][ \t]*$/g, '') || '[]';
    yield* cursor.group(name, 'key', (inside) => values(inside, name));
  }
}

function* values(cursor: Cursor, key: string): Scan {
  cursor.skip();
  while (/["@]/.test(yield* cursor.seek(/(?<=\n)["@[]/g))) {
    const column = cursor.take(/@/y) ? '@' : nameIn(yield* string(cursor, null, ''));
    const info = { name: `${key}\\${column}`, column };
    if (!cursor.take(/ ?= ?/y)) continue;
    if (cursor.next === '"') yield* string(cursor, info.name, column);
    else if (cursor.take(/hex(?:\(\w{1,8}\))?:/y))
      yield* cursor.value({ ...info, kind: 'bytes', style: HEX }, /(\\\r?\n)|[\r\n]/g);
    else yield* cursor.value({ ...info, kind: 'number', style: VERBATIM }, /[\r\n]/g);
  }
}

function* string(cursor: Cursor, name: string | null, column: string): ReturnType<Cursor['value']> {
  cursor.skip();
  const found = yield* cursor.value({ name, column, kind: 'string', style: STRING }, STRING_END);
  if (!cursor.take(/"/y)) cursor.fail('The registry file is cut short, and lacks a closing quote');
  return found;
}
