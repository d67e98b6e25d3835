import { isFailure } from '../../errors';
import { MAX_NESTING } from '../../limits';
import { nameIn, type Cursor, type Scan, type Value } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { JSON_STRING, VERBATIM } from '../text/style';
import { childName, TOO_DEEP } from './names';

const START = /^\s*(\{\s*("[^\n]*"\s*:|\}\s*$|\/[/*])|\[\s*([{["]|-?[\d.]+\s*[,\]]|(true|false|null)\b))/;
const SECOND_RECORD = /^\s*[{[].*[}\]][ \t]*\r?\n\s*[{[]/;
/** Settings files have comments, and a paste may have Markdown's fences. */
const ASIDE = /\/\/.{0,2000}|\/\*[^]{0,2000}?\*\/|(?:#|```).{0,2000}/;
const LEAD = new RegExp(`^(?:\\s*(?:${ASIDE.source})(?![^\\r\\n]))*`);
const TOKEN = new RegExp(`(${ASIDE.source})|[^ \\t\\r\\n]`, 'g');
export const STRING_END = /((?:\\[^]){1,64})|["\n]/g;
const SCALAR = /-?(?:\d{1,1000}(?:\.\d{1,1000})?(?:[eE][+-]?\d{1,9})?|Infinity)|true|false|null|NaN/y;
/** An object or an array without comments, nested up to `depth` deep. */
function plainRecord(depth: number): string {
  const between = '[^"{}[\\]/#`]*';
  const inner = `"[^"\\\\\\n]*(?:\\\\.[^"\\\\\\n]*)*"${depth > 1 ? `|${plainRecord(depth - 1)}` : ''}`;
  return `[{[]${between}(?:(?:${inner})${between})*[}\\]]`;
}
const PLAIN_ROOTS = new RegExp(`(?:${plainRecord(4)}[ \\t\\r\\n]*)*`, 'y');
const PLAIN_ITEMS = new RegExp(`(?:${plainRecord(4)},[ \\t\\r\\n]*)*`, 'y');
const CLOSERS: Record<string, string> = { '{': '}', '[': ']' };

export const json: TextFormat = (whole) => {
  const head = whole.replace(LEAD, '');
  if (!START.test(head)) return null;
  const isLines = SECOND_RECORD.test(head);
  return {
    format: isLines ? 'JSON Lines' : 'JSON',
    scanner: (cursor) => roots(cursor, isLines),
    repairsValues: true,
    hidingEscape: /\\u(?!00[0-7]|[^\da-f])/i,
  };
};

/** The members of a lone root are the document's parts. A fault is told at the end, after what can still be read. */
function* roots(cursor: Cursor, isLines: boolean): Scan {
  let fault: Error | undefined;
  for (let index = 0; yield* cursor.seek(TOKEN); index++) {
    if (cursor.passOver(PLAIN_ROOTS)) continue;
    try {
      if (isLines || index > 0 || !(cursor.next in CLOSERS)) yield* value(cursor, `[${index}]`, '', 0);
      else yield* members(cursor, '', '', 0);
    } catch (error) {
      if (!isFailure(error, 'data')) throw error;
      fault ??= error;
      while ((yield* cursor.seek(isLines ? /["\n]/g : /"/g)) === '"') yield* string(cursor, null, '');
    }
  }
  if (fault) throw fault;
}

function* value(cursor: Cursor, name: string, column: string, depth: number): Scan {
  const { next, offset } = cursor;
  const kind = next === '{' ? 'object' : 'array';
  if (next === '"') yield* wholeString(cursor, name, column);
  else if (next in CLOSERS && depth >= MAX_NESTING) yield* cursor.group(name, kind, unopened, TOO_DEEP);
  else if (next in CLOSERS) yield* cursor.group(name, kind, (inside) => members(inside, name, column, depth));
  else if (!cursor.take(SCALAR)) expected(cursor, 'a value');
  else
    cursor.valueFrom(offset, {
      name,
      column,
      kind: /[tfn]/.test(next) ? 'literal' : 'number',
      style: VERBATIM,
    });
}

function* members(cursor: Cursor, name: string, column: string, depth: number): Scan {
  const closer = CLOSERS[cursor.next]!;
  cursor.skip();
  for (let index = 0; (yield* cursor.seek(TOKEN)) !== closer; index++) {
    if (closer === ']' && cursor.passOver(PLAIN_ITEMS)) continue;
    if (closer === ']') yield* value(cursor, `${name}[${index}]`, column, depth + 1);
    else {
      if (cursor.next !== '"') expected(cursor, 'a key in quotes');
      const key = nameIn(yield* wholeString(cursor, null, ''));
      if ((yield* cursor.seek(TOKEN)) !== ':') expected(cursor, 'a colon');
      cursor.skip();
      yield* cursor.seek(TOKEN);
      yield* value(cursor, childName(name, key), childName(column, key), depth + 1);
    }
    const after = yield* cursor.seek(TOKEN);
    if (after === ',') cursor.skip();
    else if (after !== closer) expected(cursor, `a comma or ${closer}`);
  }
  cursor.skip();
}

/** Null if its line ends before it does. */
function* string(cursor: Cursor, name: string | null, column: string): Scan<Value | null> {
  cursor.skip();
  const found = yield* cursor.value({ name, column, kind: 'string', style: JSON_STRING }, STRING_END);
  if (cursor.next !== '"') return null;
  cursor.skip();
  return found;
}

function* wholeString(cursor: Cursor, name: string | null, column: string): Scan<Value> {
  return (yield* string(cursor, name, column)) ?? expected(cursor, 'a closing quote');
}

function* unopened(cursor: Cursor): Scan {
  let depth = 0;
  do {
    const sign = yield* cursor.seek(/["[\]{}]/g);
    if (sign === '') expected(cursor, 'a closing bracket');
    if (sign === '"') yield* wholeString(cursor, null, '');
    else {
      depth += sign in CLOSERS ? 1 : -1;
      cursor.skip();
    }
  } while (depth > 0);
}

function expected(cursor: Cursor, what: string): never {
  return cursor.fail(
    cursor.next === '' ? `The JSON is cut short, and lacks ${what}` : `The JSON needs ${what}`,
  );
}
