import { INVALID } from '../marks';
import { BMP_CODES, FIRST_ASTRAL, fourByteCodeAt } from './codes';
import { perEncoding } from './per-encoding';
import { FOUR_BYTE_CODES } from './tables.prebuilt';

const bmpTable = perEncoding((encoding) => FOUR_BYTE_CODES[encoding]!());

/** The code point of the well-formed four-byte code at `at`, or `INVALID`. */
export function readFourByteCode(bytes: Uint8Array, at: number): number {
  const index =
    (bytes[at]! - 0x81) * 12600 +
    (bytes[at + 1]! - 0x30) * 1260 +
    (bytes[at + 2]! - 0x81) * 10 +
    bytes[at + 3]! -
    0x30;
  if (index < BMP_CODES) return bmpTable('gb18030')[index]!;
  return index >= FIRST_ASTRAL && index < FIRST_ASTRAL + 0x100000 ? 0x10000 + index - FIRST_ASTRAL : INVALID;
}

export function astralCodeOf(codePoint: number): number {
  return fourByteCodeAt(FIRST_ASTRAL + codePoint - 0x10000);
}
