import { dataErrorAt } from '../../errors';
import { ByteReader, byteSet, code, foreignByteError, HEX_VALUES } from './reader';

const LINE_BREAKS = byteSet('\r\n\\');
const SEPARATORS = byteSet(' \t,;:-_|');
const PREFIXES = byteSet('$%');
const X = byteSet('xX');
const H = byteSet('hH');
const [BACKSLASH, AMPERSAND, SPACE] = [code('\\'), code('&'), code(' ')];
/** In UTF-8. Web pages and word processors put it between bytes. */
const NO_BREAK_SPACE = [0xc2, 0xa0] as const;

/** Hex digits with any usual separator, prefix (`0x`, `\x`, `$`, `%`, `&H`) or suffix (`h`). */
export class HexReader extends ByteReader {
  /** In this group. A line may break inside a group, even inside a byte. */
  private digits = 0;
  private high = 0;
  private lastDigitOffset = 0;
  private previous = SPACE;
  /** A prefix or punctuation sets this group apart, so that one digit is a byte: `0xA`, `0:1b`. */
  private setApart = false;

  protected override takePiece(piece: Uint8Array): void {
    const { output } = this;
    const start = this.offset;
    for (let at = 0; at < piece.length; at++) {
      if (this.digits % 2 === 0 && !this.isInsideMark()) {
        const from = at;
        let { length } = this;
        for (let pair; at + 2 < piece.length; at += 2) {
          if ((pair = (HEX_VALUES[piece[at]!]! << 4) | HEX_VALUES[piece[at + 1]!]!) < 0) break;
          output[length++] = pair;
        }
        this.length = length;
        // Only whether the count is 0, 1, odd or even matters.
        if (at > from) [this.digits, this.previous] = [2, piece[at - 1]!];
      }
      this.offset = start + at;
      this.take(piece[at]!);
    }
    this.offset = start + piece.length;
  }

  protected take(byte: number): void {
    const digit = HEX_VALUES[byte]!;
    if (this.isInsideMark()) {
      const fits = this.previous === AMPERSAND ? H[byte] : byte === NO_BREAK_SPACE[1];
      if (!fits) throw foreignByteError(this.previous, this.offset - 1, 'hex');
    } else if (digit >= 0) {
      if (this.digits % 2 === 1) this.emit((this.high << 4) | digit);
      this.digits = this.digits === 3 ? 2 : this.digits + 1;
      this.high = digit;
      this.lastDigitOffset = this.offset;
    } else if (!LINE_BREAKS[byte]) {
      this.takeMark(byte);
    } else if (this.digits % 2 === 0 || (this.digits === 1 && this.setApart)) {
      if (this.digits > 0) this.endGroup(false);
    }
    this.previous = byte;
  }

  private takeMark(byte: number): void {
    if (X[byte] && this.digits === 1 && this.previous === code('0')) {
      this.digits = 0;
      this.setApart = true;
    } else if ((X[byte] && this.previous === BACKSLASH) || PREFIXES[byte] || byte === AMPERSAND) {
      this.endGroup(true);
    } else if (SEPARATORS[byte] || byte === NO_BREAK_SPACE[0]) {
      const isPunctuation = byte > SPACE && byte < 0x80;
      this.setApart ||= isPunctuation;
      if (this.digits > 0) this.endGroup(isPunctuation);
    } else if (H[byte] && this.digits > 0) {
      this.setApart = true;
      this.endGroup(false);
    } else {
      throw foreignByteError(byte, this.offset, 'hex');
    }
  }

  private isInsideMark(): boolean {
    return this.previous === AMPERSAND || this.previous === NO_BREAK_SPACE[0];
  }

  private endGroup(nextIsSetApart: boolean): void {
    if (this.digits === 1 && this.setApart) this.emit(this.high);
    else if (this.digits % 2 === 1) {
      throw dataErrorAt(this.lastDigitOffset, 'An odd number of hex digits leaves half a byte');
    }
    this.digits = 0;
    this.setApart = nextIsSetApart;
  }

  protected finish(): void {
    this.take(SPACE);
  }
}
