import { Utf8Reader } from '../encodings/codecs/utf8';
import { Sieve } from '../bytes/sieve';

export const BOM = 0xfeff;
const BLACK_FLAG = 0x1f3f4;
/** Hebrew, the first script in code order whose spelling uses joiners. */
const FIRST_JOINING_SCRIPT = 0x590;

/** Left out: NUL, white space, ESC and the four separators after it, which all have their uses in text. */
const ALWAYS_INVISIBLE =
  /[\x01-\x08\x0e-\x1a\x7f\xad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2064\u2066-\u206f\u3164\ufeff]/;

/** Those, the joiners and the tags, and the last NUL of a run. */
const SUSPECTS = new Sieve([
  /[\x01-\x08\x0e-\x0f]/,
  /[\x10-\x1a]/,
  /\x7f/,
  /\0[^\0]/,
  /[\xc2\xd8][\xad\x9c]/,
  /\xe2[\x80\x81][\x8b-\x8f\xa0-\xa4\xa6-\xaf]/,
  /[\xe3\xef][\x85\xbb][\xa4\xbf]/,
  /\xf3\xa0/,
]);

/** Told of an invisible character or, with code point 0, of a run of NULs, and where it lies in the piece. */
export type InvisibleVisitor = (codePoint: number, index: number, length: number) => void;

/** Finds the characters that show nothing. Joiners and tags count only where they spell no word and form no emoji. */
export class InvisibleFinder {
  private readonly reader = new Utf8Reader();
  private lastVisible = 0;

  /** Takes the pieces of a text in order. */
  find(text: Uint8Array, visit: InvisibleVisitor): void {
    let done = 0;
    for (const place of SUSPECTS.placesIn(text)) {
      let index = place;
      if (text[place] === 0) while (text[index - 1] === 0) index--;
      if (index > done) this.lastVisible = this.codePointBefore(text, index);
      done = index + this.reader.read(text, index);
      const { code } = this.reader;
      if (code === 0) done = place + 1;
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
