import { dataErrorAt } from '../../errors';
import { ByteReader, byteSet, code, describeByte, HEX_VALUES } from './reader';
import { Surroundings } from './surroundings';

/** `python`: a bytes literal, without `\u`. `c`: `\x` takes all the digits that fit a byte. `other`: it takes two. */
export type StringDialect = 'python' | 'c' | 'other';

const [BACKSLASH, LINE_FEED, RETURN] = [code('\\'), code('\n'), code('\r')];
const QUOTES = byteSet(`'"`);
const SIMPLE: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const NUMERIC: Record<string, { radix: number; most: number }> = {
  x: { radix: 16, most: 2 },
  u: { radix: 16, most: 4 },
  U: { radix: 16, most: 8 },
  '{': { radix: 16, most: 7 },
  octal: { radix: 8, most: 3 },
};
const JOINER = /^\\?\+?\\?(b|u8)?$/i;
const TRAILER = /^[);,]*$/;

/** Strings with backslash escapes, joined where they follow each other. `\u` escapes become UTF-8. */
export class EscapedStringReader extends ByteReader {
  /** Where C reads a `\x` escape otherwise than other languages do. */
  greedyEscapeOffset: number | null = null;
  private inside = true;
  /** '' outside an escape, `\` just after the backslash, then a key of `NUMERIC`. */
  private escape = '';
  private escapeOffset = 0;
  private digits = '';
  private highSurrogate = 0;
  private readonly surroundings = new Surroundings();

  /** It starts just after `quote`, which is null for escapes without quotes around them. */
  constructor(
    private quote: number | null,
    private readonly dialect: StringDialect,
    private readonly trailer = TRAILER,
  ) {
    super();
  }

  protected take(byte: number): void {
    if (this.escape === '\\') return this.beginEscape(byte);
    if (this.escape !== '' && this.continueEscape(byte)) return;
    if (!this.inside) {
      this.inside = QUOTES[byte] === 1 && this.surroundings.accept(JOINER);
      if (this.inside) this.quote = byte;
      else this.surroundings.add(byte, this.offset);
    } else if (byte === BACKSLASH) {
      this.escape = '\\';
      if (!this.highSurrogate) this.escapeOffset = this.offset;
    } else {
      this.refuseLoneSurrogate();
      if (byte === this.quote) this.inside = false;
      // Without quotes, a line end is the layout of the paste: the data's own are escaped.
      else if (this.quote !== null || (byte !== LINE_FEED && byte !== RETURN)) this.emit(byte);
    }
  }

  private beginEscape(byte: number): void {
    const letter = String.fromCharCode(byte);
    const isPython = this.dialect === 'python';
    if (letter !== 'u') this.refuseLoneSurrogate();
    this.escape = this.digits = '';
    if (letter === 'x' || (!isPython && (letter === 'u' || letter === 'U'))) this.escape = letter;
    else if (letter >= '0' && letter <= '7') [this.escape, this.digits] = ['octal', letter];
    else if (byte === RETURN) this.escape = '\\';
    else if (byte === LINE_FEED) return;
    else if (letter in SIMPLE) this.emit(SIMPLE[letter]!);
    else if ((isPython ? `\\'"` : `\\'"/?`).includes(letter)) this.emit(byte);
    else if (isPython) [BACKSLASH, byte].forEach((kept) => this.emit(kept));
    else if (letter === 'e') this.emit(0x1b);
    else throw dataErrorAt(this.escapeOffset, `A backslash before ${describeByte(byte)} is not an escape`);
  }

  /** Whether the byte is part of the escape. */
  private continueEscape(byte: number): boolean {
    if (this.escape === 'u' && this.digits === '' && byte === code('{')) {
      this.escape = '{';
      return true;
    }
    const { radix, most } = NUMERIC[this.escape]!;
    const digit = HEX_VALUES[byte] ?? -1;
    const isGreedy = this.escape === 'x' && this.dialect === 'c' && this.digits.startsWith('0');
    if (digit >= 0 && digit < radix && this.digits.length < (isGreedy ? 4 : most)) {
      this.digits += String.fromCharCode(byte);
      return true;
    }
    const isBraced = this.escape === '{';
    if (isBraced && byte !== code('}')) this.refuseEscape();
    this.endEscape(radix, most);
    return isBraced;
  }

  private endEscape(radix: number, most: number): void {
    const { escape, digits } = this;
    const value = parseInt(digits, radix);
    const mayBeShort = escape === 'octal' || escape === '{' || (escape === 'x' && this.dialect === 'c');
    if (digits.length < (mayBeShort ? 1 : most)) this.refuseEscape();
    this.escape = '';
    if (escape !== 'x' && escape !== 'octal') return this.emitCharacter(value);
    if (value <= 0xff) {
      if (digits.length > most) this.greedyEscapeOffset ??= this.escapeOffset;
      return this.emit(value);
    }
    if (escape === 'octal') this.refuseEscape();
    // No C compiler takes this, so it comes from a language whose escapes have two digits.
    this.emit(parseInt(digits.slice(0, 2), 16));
    for (const character of digits.slice(2)) this.emit(code(character));
  }

  private emitCharacter(value: number): void {
    const isLowSurrogate = value >= 0xdc00 && value <= 0xdfff;
    if (value > 0x10ffff || isLowSurrogate !== this.highSurrogate > 0) this.refuseEscape();
    const character = isLowSurrogate
      ? String.fromCharCode(this.highSurrogate, value)
      : String.fromCodePoint(value);
    this.highSurrogate = character.isWellFormed() ? 0 : value;
    if (!this.highSurrogate) for (const byte of Buffer.from(character)) this.emit(byte);
  }

  private refuseLoneSurrogate(): void {
    if (this.highSurrogate) this.refuseEscape();
  }

  private refuseEscape(): never {
    throw dataErrorAt(this.escapeOffset, 'An escape is incomplete, out of range or half of a surrogate pair');
  }

  protected finish(): void {
    if (this.escape === '\\') this.refuseEscape();
    if (this.escape !== '') this.continueEscape(-1);
    this.refuseLoneSurrogate();
    if (this.inside && this.quote !== null) throw dataErrorAt(this.offset, 'The closing quote is missing');
    this.surroundings.expect(this.trailer);
  }
}
