import { numberCells, type Cell, type Notation } from './cells';
import { compareText, type Agreement, type TextCode } from './text-column';

/** `0000010`, `0x7ffc10 <buf+8>:`, `0010 -`, `|00000010|`, `00000010h:`, `0B3C:0110` */
const ADDRESS =
  /^[\s|>[]*(0x)?(?:[\da-f]{4}:(?=[\da-f]{4} ))?([\da-f]{1,16})h?(?: <[^\t]*>(?=:))?(\]?:|\]| -(?= )| ?\||)(?=\s|$)/i;

export interface Addressed {
  /** Its digits. */
  address: string;
  /** Whether they come after `0x`. */
  isPrefixed: boolean;
  /** What follows them, such as a colon. */
  mark: string;
  /** The rest of the row. */
  body: string;
}

/** Without its line end, colours, drawn borders, no-break spaces, or the tick that WinDbg puts in 64 bits. */
export function plainLine(text: string): string {
  const line = text.slice(0, text.endsWith('\r\n') ? -2 : /[\r\n]/.test(text.slice(-1)) ? -1 : undefined);
  if (!/[\x1b\xc2\xe2`]/.test(line)) return line;
  return line
    .replace(/\x1b\[[\d;]*m/g, '')
    .replace(/(?<=(?:^|\s)[\da-f]{8})`(?=[\da-f]{8}(?:\s|$))/g, '')
    .replaceAll('\xc2\xa0', ' ')
    .replace(/\xe2\x94[\x82\x8a]/g, '|');
}

/** `lead` words, such as a log's time and tag, come before the address. */
export function splitAddress(line: string, lead: number): Addressed | null {
  let rest = line;
  for (let word = 0; word < lead; word++) rest = rest.replace(/^\s*\S+/, '');
  const [whole, prefix, digits = '', mark = ''] = ADDRESS.exec(rest) ?? [];
  if (whole === undefined || (digits.length < 4 && mark !== ':')) return null;
  return { address: digits, isPrefixed: !!prefix, mark, body: rest.slice(whole.length) };
}

export interface NumberRow {
  bytes: number[];
  cells: Cell[];
  /** Null where the row has no text column. */
  text: Agreement | null;
}

/**
 * Parts the cells from the text column, which may look like more cells: it starts where the two agree.
 * `lacksText` says that the rows before had none.
 */
export function readNumberRow(
  body: string,
  notation: Notation,
  code: TextCode,
  lacksText: boolean,
): NumberRow | 'no cells' | 'other text' {
  const { cells, bytes } = numberCells(body, notation);
  if (cells.length === 0) return 'no cells';
  const isAllCells = body.slice(cells.at(-1)!.end).trim() === '';
  for (let index = cells.length - (isAllCells ? 2 : 1); index >= 0 && !(isAllCells && lacksText); index--) {
    const last = cells[index]!;
    const rest = body.slice(last.end);
    // The byte 33 is the digit 3, so a run of them is its own text column.
    if (isAllCells && /^( 3+)+ *$/.test(rest)) continue;
    const kept = bytes.slice(0, last.count);
    const text = compareText(rest, kept, code);
    if (text && (text.isExact || !isAllCells)) return { bytes: kept, cells: cells.slice(0, index + 1), text };
  }
  return isAllCells ? { bytes, cells, text: null } : 'other text';
}
