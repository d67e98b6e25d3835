import { dataErrorAt } from '../../errors';
import { ByteReader, byteSet, code, foreignByteError, HEX_VALUES } from './reader';

const [QUOTE, HASH, DOLLAR, SPACE] = [code("'"), code('#'), code('$'), code(' ')];
const BETWEEN_PARTS = byteSet(' \t\r\n+;');
const TOO_HIGH = 'A character above U+00FF cannot stand for a byte';

/** `'it''s'#13#$0A`, where each character is the byte of the same number. */
export class DelphiStringReader extends ByteReader {
  private state: 'between' | 'quoted' | 'closed' | 'number' | 'trail' = 'between';
  private start = 0;
  private radix = 10;
  private digits = 0;
  private value = 0;

  /** Text that is not UTF-8 was saved with one byte for each character. */
  constructor(private readonly isUtf8: boolean) {
    super();
  }

  protected take(byte: number): void {
    switch (this.state) {
      case 'quoted':
        return this.takeQuoted(byte);
      case 'trail':
        if (byte >> 6 !== 2) throw foreignByteError(byte, this.offset, 'UTF-8');
        this.state = 'quoted';
        return this.emit(((this.value & 3) << 6) | (byte & 63));
      case 'number':
        if (this.takeDigit(byte)) return;
        break;
      case 'closed':
        if (byte === QUOTE) this.emit(QUOTE);
        break;
      case 'between':
    }
    if (byte === QUOTE) this.state = 'quoted';
    else if (byte === HASH) this.beginNumber();
    else if (BETWEEN_PARTS[byte]) this.state = 'between';
    else throw foreignByteError(byte, this.offset, 'a Delphi string');
  }

  private takeQuoted(byte: number): void {
    if (byte === QUOTE) this.state = 'closed';
    else if (byte < 0x80 || !this.isUtf8) this.emit(byte);
    else if (byte === 0xc2 || byte === 0xc3) [this.state, this.value] = ['trail', byte];
    else throw dataErrorAt(this.offset, TOO_HIGH);
  }

  private beginNumber(): void {
    this.state = 'number';
    this.start = this.offset;
    this.radix = 10;
    this.digits = this.value = 0;
  }

  /** Whether the byte is part of the number. */
  private takeDigit(byte: number): boolean {
    const digit = HEX_VALUES[byte]!;
    if (byte === DOLLAR && this.offset === this.start + 1) {
      this.radix = 16;
    } else if (digit >= 0 && digit < this.radix) {
      this.value = this.value * this.radix + digit;
      this.digits++;
      if (this.value > 0xff) throw dataErrorAt(this.start, TOO_HIGH);
    } else {
      if (this.digits === 0) throw dataErrorAt(this.start, 'A number must follow the #');
      this.emit(this.value);
      return false;
    }
    return true;
  }

  protected finish(): void {
    const isOpen = this.state === 'quoted' || this.state === 'trail';
    if (isOpen) throw dataErrorAt(this.offset, 'The closing quote is missing');
    this.take(SPACE);
  }
}
