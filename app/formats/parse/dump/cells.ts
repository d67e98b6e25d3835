import { HEX_VALUES } from '../reader';

/** How a dump writes its bytes: as numbers of `size` bytes each, or as the characters of `od -c`. */
export interface Notation {
  radix: 2 | 8 | 10 | 16 | 'characters';
  size: number;
  littleEndian: boolean;
}

export interface Cell {
  /** The index after it in the row. */
  end: number;
  /** The bytes in the row up to here. */
  count: number;
  /** The characters between it and the cell before. */
  gap: number;
  /** How many digits fewer than the others it has. */
  missing: number;
}

export const CHARACTERS: Notation = { radix: 'characters', size: 1, littleEndian: false };
export const CHARACTER_WIDTH = 4;

const WORD_SIZES = [1, 2, 4, 8];
/** Some tools put a dash or a bar in the middle of a row, even where the row ends there. */
const HEX_CELL = /([ \t]+(?:[-|] +)?|-|^)(?:0x)?([\da-f]+)(?:-(?=\s|$)|(?=[\s|]|-[\da-f]|$))/iy;
/** gdb may follow a number with its character. */
const NUMBER_CELL = /([ \t]+)(-?\d+)(?: '(?:\\\d+|\\?.)')?(?=\s|$)/y;
const CHARACTER_CELL = /( +)([^ ]+)/y;
const ESCAPES: Record<string, number> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '\\': 92 };

/** Every notation that a row could be in, going by the length of its first cell. */
export function notationsOf(body: string): Notation[] {
  const digits = /^\s*(?:0x)?([\da-f]*)/i.exec(body)![1]!.length;
  const eitherOrder = (radix: 2 | 16, size: number): Notation[] =>
    size < 1 || !Number.isInteger(size)
      ? []
      : (size > 1 ? [false, true] : [false]).map((littleEndian) => ({ radix, size, littleEndian }));
  const sizes = /^\t-?\d+ '/.test(body) ? [1] : WORD_SIZES;
  const words = (radix: 8 | 10): Notation[] => sizes.map((size) => ({ radix, size, littleEndian: size > 1 }));
  return [
    ...eitherOrder(16, digits / 2),
    CHARACTERS,
    ...eitherOrder(2, digits / 8),
    ...words(8),
    ...words(10),
  ];
}

/** The cells that a row starts with. The last few may turn out to be its text column. */
export function numberCells(body: string, notation: Notation): { cells: Cell[]; bytes: number[] } {
  const pattern = notation.radix === 16 ? HEX_CELL : NUMBER_CELL;
  const cells: Cell[] = [];
  const bytes: number[] = [];
  pattern.lastIndex = 0;
  for (let match; !cells.at(-1)?.missing && (match = pattern.exec(body));) {
    const [, gap = '', digits = ''] = match;
    const value = bytesOfCell(digits, gap, notation);
    if (!value || value.length > notation.size) break;
    // A wide gap leads to the text column, unless it aligns a short word to the right.
    const usualGap = cells[1]?.gap ?? cells[0]?.gap ?? Infinity;
    const missing = (notation.radix === 2 ? 8 : 2) * (notation.size - value.length);
    if (notation.radix === 16 && gap.length > usualGap + missing + 2) break;
    bytes.push(...(notation.littleEndian ? value.reverse() : value));
    cells.push({ end: pattern.lastIndex, count: bytes.length, gap: gap.length, missing });
  }
  return { cells, bytes };
}

/** Highest byte first. */
function bytesOfCell(digits: string, gap: string, { radix, size }: Notation): number[] | null {
  if (radix === 16) {
    if (digits.length % 2 === 1) return null;
    const bytes = [];
    for (let at = 0; at < digits.length; at += 2)
      bytes.push((HEX_VALUES[digits.charCodeAt(at)]! << 4) | HEX_VALUES[digits.charCodeAt(at + 1)]!);
    return bytes;
  }
  if (radix === 2)
    return /^([01]{8})+$/.test(digits) ? digits.match(/.{8}/g)!.map((bits) => parseInt(bits, 2)) : null;

  const limit = 1n << BigInt(8 * size);
  const width = (limit - 1n).toString(radix === 8 ? 8 : 10).length;
  const fits = radix === 8 ? isOctalCell(digits, gap, width) : isDecimalCell(digits, gap, width);
  if (!fits) return null;
  const value = BigInt(radix === 8 ? `0o${digits}` : digits);
  if (value >= limit || value < -limit / 2n) return null;
  return Array.from({ length: size }, (_, at) => Number((value >> BigInt(8 * (size - 1 - at))) & 0xffn));
}

/** Padded with zeros to `width` digits, or after gdb's tab marked by one. */
function isOctalCell(digits: string, gap: string, width: number): boolean {
  return /^[0-7]+$/.test(digits) && (gap.includes('\t') ? digits.startsWith('0') : digits.length === width);
}

/** After a tab, or in a column just wide enough for `width` digits. Only hexdump's words are padded with zeros. */
function isDecimalCell(digits: string, gap: string, width: number): boolean {
  if (/^-?0./.test(digits)) return width === 5 && digits.length === width;
  const room = gap.length + digits.length - width;
  return gap.includes('\t') || digits.length === width || room === 1 || room === 2;
}

/** The bytes of a row of `od -c` up to its last visible one. Only its place shows a space. */
export function characterCells(row: string): number[] | null {
  // BSD leaves one more space after the address.
  const body = (/^ *[!-~]+/.exec(row)?.[0].length ?? 0) % CHARACTER_WIDTH === 1 ? row.replace(/^ /, '') : row;
  const bytes: number[] = [];
  const end = body.replace(/(?<! ) +$/, '').length;
  // BSD shows a UTF-8 character whole, then `**` for each of its other bytes.
  let owed: number[] = [];
  for (CHARACTER_CELL.lastIndex = 0; CHARACTER_CELL.lastIndex < end;) {
    const [, gap = '', cell = ''] = CHARACTER_CELL.exec(body) ?? [];
    const isUtf8 = /^[\xc2-\xf4][\x80-\xbf]+$/.test(cell);
    const columns = isUtf8
      ? Math.round((gap.length + 1) / CHARACTER_WIDTH)
      : (gap + cell).length / CHARACTER_WIDTH;
    if (owed.length > 0 !== (cell === '**')) return null;
    if (isUtf8) owed = [...Buffer.from(cell, 'latin1')];
    const byte = owed.shift() ?? byteOfCharacter(cell);
    if (byte === undefined || !Number.isInteger(columns) || columns < 1) return null;
    for (let blank = 1; blank < columns; blank++) bytes.push(0x20);
    bytes.push(byte);
  }
  return owed.length > 0 ? null : bytes;
}

function byteOfCharacter(cell: string): number | undefined {
  if (/^[!-~]$/.test(cell)) return cell.charCodeAt(0);
  if (/^\\.$/.test(cell)) return ESCAPES[cell[1]!];
  // What can be printed is never given in octal.
  return /^(0[0-3][0-7]|177|[23][0-7]{2})$/.test(cell) ? parseInt(cell, 8) : undefined;
}
