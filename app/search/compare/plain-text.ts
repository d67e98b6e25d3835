import { CR, LF } from '../../encodings/line-ends';

const LINE_ENDS = ['LF', 'CRLF', 'CR', 'NEL'] as const;

/** A stream of UTF-8 with every line end made LF, which notes the kinds that it met. */
export class PlainText {
  private readonly counts = { LF: 0, CRLF: 0, CR: 0, NEL: 0 };
  private afterCr = false;
  private buffer = Buffer.alloc(0);
  private unread = this.buffer;

  /** A null piece stands for bytes that are no text. `takesNel` adds U+0085, which ends lines in EBCDIC. */
  constructor(
    private readonly pieces: AsyncIterator<Uint8Array | null>,
    private readonly takesNel: boolean,
  ) {}

  /** Reads both up to their first difference. */
  async equals(other: PlainText): Promise<boolean> {
    for (;;) {
      if (!(await this.refill()) || !(await other.refill())) return false;
      const length = Math.min(this.unread.length, other.unread.length);
      if (length === 0) return this.unread.length === other.unread.length;
      if (this.unread.compare(other.unread, 0, length, 0, length) !== 0) return false;
      this.unread = this.unread.subarray(length);
      other.unread = other.unread.subarray(length);
    }
  }

  lineEnds(): string[] {
    return LINE_ENDS.filter((kind) => this.counts[kind] > 0);
  }

  /** Leaves `unread` empty only at the end. False at bytes that are no text. */
  private async refill(): Promise<boolean> {
    while (this.unread.length === 0) {
      const next = await this.pieces.next();
      if (next.done) break;
      if (next.value === null) return false;
      this.unread = this.rewrite(next.value);
    }
    return true;
  }

  private rewrite(text: Uint8Array): Buffer<ArrayBuffer> {
    if (this.buffer.length < text.length) this.buffer = Buffer.alloc(2 * text.length);
    const { buffer, counts, takesNel } = this;
    let out = 0;
    for (let at = 0; at < text.length; at++) {
      let byte = text[at]!;
      if (byte === CR) {
        counts.CR++;
        byte = LF;
      } else if (byte === LF && (at === 0 ? this.afterCr : text[at - 1] === CR)) {
        counts.CR--;
        counts.CRLF++;
        continue;
      } else if (byte === LF) {
        counts.LF++;
      } else if (takesNel && byte === 0xc2 && text[at + 1] === 0x85) {
        counts.NEL++;
        byte = LF;
        at++;
      }
      buffer[out++] = byte;
    }
    this.afterCr = text.at(-1) === CR;
    return buffer.subarray(0, out);
  }
}
