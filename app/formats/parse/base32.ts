import { dataErrorAt } from '../../errors';
import { ByteReader, code, foreignByteError, SPACES } from './reader';

export const BASE32_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

const VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  byte < 0x80 ? BASE32_DIGITS.indexOf(String.fromCharCode(byte).toUpperCase()) : -1,
);
const PADDING = code('=');
/** Base64 of little but zeros is all capitals too. */
const TELLING_DIGITS = 12;

/** Whether an encoder could have written this, which has no white space. */
export function mayBeBase32(text: string, complete: boolean): boolean {
  const [, digits, padding = ''] = /^([A-Z2-7]{2,}|[a-z2-7]{2,})(={0,6})$/.exec(text) ?? [];
  if (digits === undefined || !complete) return digits !== undefined;
  const spareBits = (5 * digits.length) % 8;
  const isPadded = padding === '' || text.length % 8 === 0;
  return isPadded && spareBits < 5 && VALUES[code(digits.at(-1)!)]! % (1 << spareBits) === 0;
}

/** Whether the text has too many capitals in a row, or too much padding, to be base64 by chance. */
export function isUnlikeBase64(text: string): boolean {
  return (
    text.endsWith('===') || (!/[a-z+/]/.test(text) && text.replace(/[A=]/g, '').length >= TELLING_DIGITS)
  );
}

/** RFC 4648 base32 in either case, padded or not, with white space anywhere. */
export class Base32Reader extends ByteReader {
  private bits = 0;
  private bitCount = 0;
  private paddingWanted = 0;

  protected take(byte: number): void {
    const value = VALUES[byte]!;
    if (value >= 0) {
      this.paddingWanted = 0;
      this.bits = ((this.bits << 5) | value) & 0xfff;
      this.bitCount += 5;
      if (this.bitCount >= 8) this.emit((this.bits >> (this.bitCount -= 8)) & 0xff);
    } else if (byte === PADDING && (this.bitCount > 0 || this.paddingWanted > 0)) {
      // Each missing digit leaves five bits fewer.
      if (this.bitCount > 0) this.paddingWanted = (3 * this.bitCount) % 8;
      this.finish();
      this.paddingWanted--;
    } else if (!SPACES[byte]) {
      throw foreignByteError(byte, this.offset, 'base32');
    }
  }

  protected finish(): void {
    if (this.bitCount >= 5)
      throw dataErrorAt(this.offset, 'The base32 has a character too many or too few: it ends inside a byte');
    this.bitCount = 0;
  }
}
