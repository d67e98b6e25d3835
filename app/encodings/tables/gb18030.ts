import { INVALID } from '../marks';
import { GB18030_2022_CHANGES } from './corrections';
import { lookUp } from './multi-byte';
import { perEncoding } from './per-encoding';

// Four-byte codes are numbered from 81 30 81 30. The first fill the gaps of the BMP; the other planes follow in order.
const BMP_CODES = 39420;
const FIRST_ASTRAL = 189000;
const REPLACEMENT_CHARACTER_INDEX = 39417;

function codeAt(index: number): number {
  const first = 0x81 + Math.floor(index / 12600);
  const second = 0x30 + (Math.floor(index / 1260) % 10);
  const third = 0x81 + (Math.floor(index / 10) % 126);
  return ((first << 24) | (second << 16) | (third << 8) | (0x30 + (index % 10))) >>> 0;
}

const bmpTable = perEncoding((encoding) => {
  const codes = Array.from({ length: BMP_CODES }, (_, index) => codeAt(index));
  const codePoints = lookUp(encoding, codes, 4);
  codePoints[REPLACEMENT_CHARACTER_INDEX] = 0xfffd;
  // The characters that gained two-byte codes in 2022 left their four-byte ones to private use.
  for (const [, old, current] of GB18030_2022_CHANGES) codePoints[codePoints.indexOf(current)] = old;
  return codePoints;
});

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
  return codeAt(FIRST_ASTRAL + codePoint - 0x10000);
}

export function forEachFourByteBmpCode(visit: (codePoint: number, code: number) => void): void {
  bmpTable('gb18030').forEach((codePoint, index) => visit(codePoint, codeAt(index)));
}
