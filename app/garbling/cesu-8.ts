/** An astral character as CESU-8 has it, in a string of one character a byte: each surrogate takes three. */
export const CESU_8_PAIR = /\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]/g;
export const CESU_8_PAIR_SIZE = 6;

/** The bytes, given one to a character, with each pair rewritten as UTF-8. */
export function fromCesu8(bytes: string): Uint8Array {
  const rewritten = bytes.replace(CESU_8_PAIR, (pair) => {
    const unitAt = (at: number): number =>
      0xd000 | ((pair.charCodeAt(at + 1) & 0x3f) << 6) | (pair.charCodeAt(at + 2) & 0x3f);
    return Buffer.from(String.fromCharCode(unitAt(0), unitAt(3))).toString('latin1');
  });
  return Buffer.from(rewritten, 'latin1');
}
