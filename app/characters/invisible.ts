import { Utf8Reader } from '../encodings/codecs/utf8';
import { suspectsIn } from './text-probe';

export const BOM = 0xfeff;
const BLACK_FLAG = 0x1f3f4;
/** Hebrew, the first script in code order whose spelling uses joiners. */
const FIRST_JOINING_SCRIPT = 0x590;

/** Left out: NUL, white space, ESC and the four separators after it, which all have their uses in text. */
const ALWAYS_INVISIBLE =
  /[\x01-\x08\x0e-\x1a\x7f\xad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2064\u2066-\u206f\u3164\ufeff]/;

/** Told of an invisible character or, with code point 0, of a run of NULs, and where it lies in the piece. */
export type InvisibleVisitor = (codePoint: number, index: number, length: number) => void;

/** Finds the characters that show nothing. Joiners and tags count only where they spell no word and form no emoji. */
export class InvisibleFinder {
  private readonly reader = new Utf8Reader();
  private lastVisible = 0;

  /** Takes the pieces of a text in order. */
  find(text: Uint8Array, visit: InvisibleVisitor): void {
    let done = 0;
    for (const index of suspectsIn(text)) {
      if (index < done) continue;
      if (index > done) this.lastVisible = this.codePointBefore(text, index);
      done = index + this.reader.read(text, index);
      const { code } = this.reader;
      if (code === 0) while (text[done] === 0) done++;
      if (this.isInvisible(code)) visit(code, index, done - index);
      else this.lastVisible = code;
    }
    if (text.length > done) this.lastVisible = this.codePointBefore(text, text.length);
  }

  private isInvisible(codePoint: number): boolean {
    if (codePoint === 0x200c || codePoint === 0x200d) return this.lastVisible < FIRST_JOINING_SCRIPT;
    if (isTag(codePoint)) return this.lastVisible !== BLACK_FLAG && !isTag(this.lastVisible);
    return codePoint === 0 || ALWAYS_INVISIBLE.test(String.fromCodePoint(codePoint));
  }

  private codePointBefore(text: Uint8Array, end: number): number {
    let start = end - 1;
    while (text[start]! >> 6 === 2) start--;
    this.reader.read(text, start);
    return this.reader.code;
  }
}

function isTag(codePoint: number): boolean {
  return codePoint >= 0xe0000 && codePoint <= 0xe007f;
}
