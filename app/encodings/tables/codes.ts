// A code is its bytes read as one big-endian number.

/** In `singles`: the byte begins a longer code. */
export const LEAD = -4;

export const EUC_JP_THREE_BYTE_LEAD = 0x8f;

/** The Big5-HKSCS codes that stand for a letter and a combining mark. */
export const HKSCS_SEQUENCES = new Map<number, readonly [number, number]>([
  [0x8862, [0xca, 0x304]],
  [0x8864, [0xca, 0x30c]],
  [0x88a3, [0xea, 0x304]],
  [0x88a5, [0xea, 0x30c]],
]);

// GB18030's four-byte codes are numbered from 81 30 81 30. The first fill the gaps of the BMP; the other planes follow in order.
export const BMP_CODES = 39420;
export const FIRST_ASTRAL = 189000;

export function fourByteCodeAt(index: number): number {
  const first = 0x81 + Math.floor(index / 12600);
  const second = 0x30 + (Math.floor(index / 1260) % 10);
  const third = 0x81 + (Math.floor(index / 10) % 126);
  return ((first << 24) | (second << 16) | (third << 8) | (0x30 + (index % 10))) >>> 0;
}

export function isBig5Trail(byte: number): boolean {
  return (byte >= 0x40 && byte <= 0x7e) || (byte >= 0xa1 && byte <= 0xfe);
}
