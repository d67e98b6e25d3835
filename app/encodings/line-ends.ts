export const LF = 0x0a;
export const CR = 0x0d;

/** Gives every CR, LF and CRLF in a stream of text the same form. */
export class LineEndRewriter {
  private afterCr = false;
  private buffer = new Uint8Array(0);

  /** `takesNel` adds U+0085, which ends lines in EBCDIC. */
  constructor(
    private readonly style: 'lf' | 'crlf',
    private readonly takesNel = false,
  ) {}

  /** The result is borrowed. */
  rewrite(text: Uint8Array): Uint8Array {
    if (this.buffer.length < 2 * text.length) this.buffer = new Uint8Array(2 * text.length);
    const { buffer, takesNel } = this;
    const writesCr = this.style === 'crlf';
    let out = 0;
    for (let at = this.afterCr && text[0] === LF ? 1 : 0; at < text.length; at++) {
      const byte = text[at]!;
      if (byte > CR ? !(takesNel && isNel(text, at)) : byte !== CR && byte !== LF) {
        buffer[out++] = byte;
        continue;
      }
      if (byte > CR || (byte === CR && text[at + 1] === LF)) at++;
      if (writesCr) buffer[out++] = CR;
      buffer[out++] = LF;
    }
    if (text.length > 0) this.afterCr = text.at(-1) === CR;
    return buffer.subarray(0, out);
  }

  /** Maps positions of characters in the latest result, asked for in rising order, back to `text`. */
  originsIn(text: Uint8Array): (index: number) => number {
    let at = 0;
    let out = 0;
    return (index) => {
      for (; ; out++) {
        if (this.buffer[out] === CR || this.buffer[out] === LF) continue;
        while (text[at] === CR || text[at] === LF || (this.takesNel && isNel(text, at)))
          at += text[at]! > CR ? 2 : 1;
        if (out === index) return at;
        at++;
      }
    };
  }
}

function isNel(text: Uint8Array, at: number): boolean {
  return text[at] === 0xc2 && text[at + 1] === 0x85;
}
