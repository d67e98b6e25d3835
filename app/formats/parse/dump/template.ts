import { code, HEX_VALUES } from '../reader';
import type { NumberRow } from './row';
import { shownAs } from './text-column';

/** Where a row of hex has each of its parts. Nearly all rows of a dump are alike, and are read by place alone. */
export interface Template {
  /** The row it was taken from, with its line end. */
  sample: string;
  addressStart: number;
  addressEnd: number;
  /** Of each byte's first digit, in the order of the bytes. */
  digits: number[];
  /** -1 without a text column. */
  textStart: number;
  /** The places that must be as in the sample. */
  fixed: number[];
}

const SHOWN = Uint8Array.from({ length: 256 }, (_, byte) => code(shownAs([byte], 'ascii')));

/** `row` was read from `sample`, starting at `bodyStart`. Null if its text column is not one character to a byte. */
export function templateOf(
  sample: string,
  address: string,
  bodyStart: number,
  row: NumberRow,
  littleEndian: boolean,
): Template | null {
  const digits = row.cells.flatMap(({ end, count }, index) => {
    const size = count - (row.cells[index - 1]?.count ?? 0);
    const last = bodyStart + end - (sample[bodyStart + end - 1] === '-' ? 3 : 2);
    return Array.from({ length: size }, (_, at) => last - 2 * (littleEndian ? at : size - 1 - at));
  });
  const textStart = row.text
    ? sample.indexOf(shownAs(row.bytes, 'ascii'), bodyStart + row.cells.at(-1)!.end)
    : -1;
  if (row.text && textStart < 0) return null;
  const addressStart = sample.lastIndexOf(address, bodyStart - address.length);
  const addressEnd = addressStart + address.length;
  const varies = new Uint8Array(sample.length).fill(1, addressStart, addressEnd);
  for (const at of digits) varies.fill(1, at, at + 2);
  if (row.text) varies.fill(1, textStart, textStart + digits.length);
  const fixed = [...varies.keys()].filter((at) => !varies[at]);
  return { sample, addressStart, addressEnd, digits, textStart, fixed };
}

/** The bytes of a line that is laid out just as the sample is, and whose text column agrees. Otherwise null. */
export function readByTemplate(line: string, template: Template): number[] | null {
  const { sample, digits, textStart, fixed } = template;
  if (line.length !== sample.length) return null;
  for (const at of fixed) if (line.charCodeAt(at) !== sample.charCodeAt(at)) return null;
  for (let at = template.addressStart; at < template.addressEnd; at++)
    if (HEX_VALUES[line.charCodeAt(at)]! < 0) return null;
  const bytes = new Array<number>(digits.length);
  for (let index = 0; index < digits.length; index++) {
    const at = digits[index]!;
    const byte = (HEX_VALUES[line.charCodeAt(at)]! << 4) | HEX_VALUES[line.charCodeAt(at + 1)]!;
    if (byte < 0 || (textStart >= 0 && line.charCodeAt(textStart + index) !== SHOWN[byte])) return null;
    bytes[index] = byte;
  }
  return bytes;
}
