import { nameIn, type Cursor, type Scan, type Value } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { doubling, type Style } from '../text/style';
import { tableShapeOf, type TableShape } from './table-shape';

const MAX_HEADINGS = 16_384;
const QUOTED = doubling('"');
const QUOTE_END = /((?:""){1,64})|"/g;
const LINE_END = /[\r\n]/g;
/** A line of spaces, or a fence of Markdown, is no row. */
export const ROW_START = /((?: {1,200}|```)(?![^\r\n]))|[^\r\n]/g;
/** Tab-separated text is seldom quoted, so a quote that its field does not close is only a character. */
const QUOTE_AFTER_TAB = /"(?=(?:[^"]|""){0,1500}"(?![^\t\r\n])|(?:[^"\t]|""){1500})/y;

export function shapeOfHead(head: string, isWhole: boolean): TableShape | null {
  // A first row that is longer than the head ends with it.
  return (
    tableShapeOf(head, isWhole) ?? (/^\S{2000}$/.test(head.slice(-2000)) ? tableShapeOf(head, true) : null)
  );
}

export const table: TextFormat = (head, isWhole) => {
  const shape = shapeOfHead(head, isWhole);
  if (!shape) return null;
  const format = shape.separator === '\t' ? 'TSV' : 'CSV';
  return { format, scanner: (cursor) => rows(cursor, shape), repairsValues: true };
};

/** Matches a row, with its line end, that ends where `rows` would end it, whatever that makes of a quote after a tab. */
export function plainRowOf(separator: string): string {
  const rest = `[^${separator}\r\n]*`;
  const inQuotes = separator === '\t' ? '[^"\t\r\n]*' : '[^"]*';
  const cell = `(?:(?:"${inQuotes}")+(?!")|(?! {0,8}"))${rest}`;
  return `${cell}(?:[${separator}]${cell})*[\r\n]`;
}

/** It reads one cell, and stops before the separator or the line end. */
export function cellReaderOf(
  separator: string,
): (cursor: Cursor, name: string, column: string) => Scan<Value> {
  const cellEnd = new RegExp(`[${separator}\r\n]`, 'g');
  const bare: Style = { write: (text) => (text.includes(separator) || /["\r\n]/.test(text) ? null : text) };
  const quote = separator === '\t' ? QUOTE_AFTER_TAB : / {0,8}"/y;
  return function* (cursor, name, column) {
    yield* cursor.seek(/[^]/g);
    if (!cursor.take(quote)) return yield* cursor.value({ name, column, kind: 'cell', style: bare }, cellEnd);
    const found = yield* cursor.value({ name, column, kind: 'cell', style: QUOTED }, QUOTE_END);
    if (cursor.next === '') cursor.fail('The table is cut short, and lacks a closing quote');
    yield* cursor.seek(cellEnd);
    return found;
  };
}

export function* skipPreamble(cursor: Cursor, preamble: number): Scan {
  for (let line = 0; line < preamble; line++) {
    yield* cursor.seek(/[^ \t\r\n]/g);
    yield* cursor.seek(LINE_END);
  }
}

function* rows(cursor: Cursor, { separator, preamble, hasHeader }: TableShape): Scan {
  const cell = cellReaderOf(separator);
  const plainRows = new RegExp(`(?:${plainRowOf(separator)})*`, 'y');
  const headings: string[] = [];

  function* row(inside: Cursor, name: string): Scan {
    for (let index = 0; ; index++) {
      if (name === 'header') {
        const heading = nameIn(yield* cell(inside, `header[${index}]`, '')).trim();
        if (index < MAX_HEADINGS) headings[index] = heading;
      } else {
        const heading = headings[index];
        yield* cell(
          inside,
          heading ? `${name}.${heading}` : `${name}[${index}]`,
          heading || `column ${index + 1}`,
        );
      }
      if (inside.next !== separator) return;
      inside.skip();
    }
  }

  yield* skipPreamble(cursor, preamble);
  for (let index = hasHeader ? -1 : 0; yield* cursor.seek(ROW_START); index++) {
    if (index >= 0 && cursor.passOver(plainRows)) continue;
    const name = index < 0 ? 'header' : `[${index}]`;
    yield* cursor.group(name, 'row', (inside) => row(inside, name));
  }
}
