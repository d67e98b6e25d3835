import { piecesOf, type Chunks } from '../../bytes/chunks';
import { KIB } from '../../numbers';
import { ascii, type FormatWriter } from './literal';

const ROW = 16;
const PIECE_SIZE = 32 * KIB;
const ADDRESS_DIGITS = 8;
/** From the colon after the address to the start of the text column. */
const HEX_COLUMNS = 43;
const LONGEST_LINE = 80;
const DIGITS = ascii('0123456789abcdef');
const [LINE_FEED, SPACE, DOT, COLON] = [0x0a, 0x20, 0x2e, 0x3a];

function writeRow(
  output: Uint8Array,
  start: number,
  address: number,
  row: Uint8Array,
  length: number,
): number {
  let to = start;
  const label = address.toString(16).padStart(ADDRESS_DIGITS, '0');
  for (let index = 0; index < label.length; index++) output[to++] = label.charCodeAt(index);
  output.fill(SPACE, to, to + HEX_COLUMNS);
  output[to] = COLON;
  for (let index = 0; index < length; index++) {
    const byte = row[index]!;
    const column = to + 2 + 2 * index + (index >> 1);
    output[column] = DIGITS[byte >> 4]!;
    output[column + 1] = DIGITS[byte & 15]!;
    output[to + HEX_COLUMNS + index] = byte >= 0x20 && byte < 0x7f ? byte : DOT;
  }
  return to + HEX_COLUMNS + length;
}

async function* writeDump(input: Chunks, firstAddress: number): AsyncGenerator<Uint8Array> {
  const output = new Uint8Array((PIECE_SIZE / ROW + 1) * LONGEST_LINE);
  const row = new Uint8Array(ROW);
  let filled = 0;
  let address = firstAddress;
  function flushRow(start: number): number {
    output[start] = LINE_FEED;
    const end = writeRow(output, address === firstAddress ? start : start + 1, address, row, filled);
    address += ROW;
    filled = 0;
    return end;
  }

  for await (const chunk of input) {
    for (const piece of piecesOf(chunk, PIECE_SIZE)) {
      let to = 0;
      for (const byte of piece) {
        row[filled++] = byte;
        if (filled === ROW) to = flushRow(to);
      }
      yield output.subarray(0, to);
    }
  }
  if (filled > 0) yield output.subarray(0, flushRow(0));
}

function dumpSize(size: number, offset: number): number {
  const rows = Math.ceil(size / ROW);
  let total = Math.max(0, size + rows * (ADDRESS_DIGITS + HEX_COLUMNS + 1) - 1);
  // From each of these addresses on, a line is one digit longer.
  for (let boundary = 16 ** ADDRESS_DIGITS; boundary < Number.MAX_SAFE_INTEGER; boundary *= 16) {
    total += Math.max(0, rows - Math.max(0, Math.ceil((boundary - offset) / ROW)));
  }
  return total;
}

/** The layout of `xxd`. */
export const hexdump: FormatWriter = {
  literal: ({ size, offset }) => ({
    size: dumpSize(size, offset),
    write: (input) => writeDump(input, offset),
  }),
};
