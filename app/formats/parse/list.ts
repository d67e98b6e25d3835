import { asLatin1 } from '../../bytes/views';
import { dataErrorAt } from '../../errors';
import { CutError } from './cut';
import { ByteReader, byteSet, code, foreignByteError, HEX_VALUES } from './reader';
import { Surroundings } from './surroundings';

/** How a number without a prefix is read. In `code`, a leading zero makes it octal. */
export type BareNumbers = 'decimal' | 'code' | 'hex' | 'octal';

const MAX_ELEMENT = 24;
const ELEMENT = byteSet('0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ$&_+-.');
/** The last two are a no-break space in UTF-8. */
const SEPARATORS = byteSet(' \t\r\n,;\xc2\xa0');
const LINE_ENDS = byteSet('\r\n');
const [SLASH, STAR, HASH, SPACE] = [code('/'), code('*'), code('#'), code(' ')];
const [OPEN, CLOSE, ZERO, X] = [code('('), code(')'), code('0'), code('x')];
const CLOSERS: Record<string, number> = { '(': CLOSE, '[': code(']'), '{': code('}'), '<': code('>') };
const NUMBER = /^([+-]?)(?:(?:0x|\$|&h)([\da-f]+)|0b([01]+)|0o([0-7]+)|(\d+))(?:_?[ui]8|uy?|y)?$/i;
const CAST = /^([su]?byte|unsigned|char|u?int8(_t)?)$/i;
/** The last part is what `xxd -i` adds. */
const TRAILER = /^[)\]}>;,]*(unsignedint\w+=\d+;)?$/i;

interface ListOptions {
  /** What may follow the closing bracket, without white space. */
  trailer?: RegExp;
  /** Whether a line may break inside a number. */
  joinsLines?: boolean;
}

/** Numbers from -128 to 255, as arrays are written in code and shown by debuggers. It starts after the bracket. */
export class ListReader extends ByteReader {
  private readonly element = new Uint8Array(MAX_ELEMENT);
  private elementLength = 0;
  private comment: 'none' | 'opening' | 'line' | 'block' | 'closing' = 'none';
  private depth = 0;
  private trailer: Surroundings | null = null;
  private readonly closer: number | undefined;

  constructor(
    private readonly bareNumbers: BareNumbers,
    opener = '',
    private readonly options: ListOptions = {},
  ) {
    super();
    this.closer = CLOSERS[opener];
  }

  protected take(byte: number): void {
    if (this.comment !== 'none') return this.takeInComment(byte);
    if (this.options.joinsLines && LINE_ENDS[byte]) return;
    if (ELEMENT[byte] && !this.trailer) {
      if (this.elementLength === MAX_ELEMENT) this.endElement();
      this.element[this.elementLength++] = byte;
      return;
    }
    if (this.elementLength > 0) this.endElement();
    if (byte === SLASH) this.comment = 'opening';
    else if (byte === HASH) this.comment = 'line';
    else if (this.trailer) this.trailer.add(byte, this.offset);
    else if (SEPARATORS[byte]) return;
    else if (byte === OPEN) this.depth++;
    else if (byte === CLOSE && this.depth > 0) this.depth--;
    else if (byte === this.closer) this.trailer = new Surroundings();
    else throw foreignByteError(byte, this.offset, 'a list of bytes');
  }

  private takeInComment(byte: number): void {
    if (this.comment === 'opening') {
      if (byte !== SLASH && byte !== STAR) throw foreignByteError(SLASH, this.offset - 1, 'a list of bytes');
      this.comment = byte === SLASH ? 'line' : 'block';
    } else if (this.comment === 'line') {
      if (LINE_ENDS[byte]) this.comment = 'none';
    } else if (this.comment === 'closing' && byte === SLASH) {
      this.comment = 'none';
    } else {
      this.comment = byte === STAR ? 'closing' : 'block';
    }
  }

  private endElement(): void {
    const { element, elementLength: length } = this;
    this.elementLength = 0;
    const pair = (HEX_VALUES[element[2]!]! << 4) | HEX_VALUES[element[3]!]!;
    if (length === 4 && element[0] === ZERO && element[1] === X && pair >= 0) return this.emit(pair);

    const text = asLatin1(element.subarray(0, length));
    if (CAST.test(text)) return;
    const value = length < MAX_ELEMENT ? this.numberIn(text) : NaN;
    if (value >= -128 && value <= 255) return this.emit(value & 0xff);
    const start = this.offset - length;
    throw text.includes('...') ? new CutError(start) : dataErrorAt(start, `"${text}" is not a byte`);
  }

  private numberIn(text: string): number {
    if (this.bareNumbers === 'hex') return /^[\da-f]{1,2}$/i.test(text) ? parseInt(text, 16) : NaN;
    if (this.bareNumbers === 'octal') return /^[0-7]+$/.test(text) ? parseInt(text, 8) : NaN;
    const [, sign, hex, binary, octal, bare = ''] = NUMBER.exec(text) ?? [];
    const isOctal = octal ?? (this.bareNumbers === 'code' && /^0[0-7]+$/.test(bare));
    const radix = hex ? 16 : binary ? 2 : isOctal ? 8 : 10;
    return (sign === '-' ? -1 : 1) * parseInt(hex ?? binary ?? octal ?? bare, radix);
  }

  protected finish(): void {
    const isInBlockComment = this.comment === 'block' || this.comment === 'closing';
    if (isInBlockComment) throw dataErrorAt(this.offset, 'The end of a comment is missing');
    this.take(SPACE);
    if (this.trailer) return this.trailer.expect(this.options.trailer ?? TRAILER);
    if (this.closer)
      throw dataErrorAt(this.offset, `The closing ${String.fromCharCode(this.closer)} is missing`);
  }
}
