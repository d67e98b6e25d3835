const DIGITS = new TextEncoder().encode('0123456789ABCDEF');

/** Writes `%C3` or `=C3`, and gives the position after it. */
export function writeEscape(mark: number, byte: number, output: Uint8Array, at: number): number {
  output[at] = mark;
  output[at + 1] = DIGITS[byte >> 4]!;
  output[at + 2] = DIGITS[byte & 15]!;
  return at + 3;
}
