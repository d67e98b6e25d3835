import { dataErrorAt } from '../../errors';
import { ByteReader, code, HEX_VALUES } from './reader';

const [PERCENT, PLUS, SPACE] = [code('%'), code('+'), code(' ')];

export class PercentReader extends ByteReader {
  private digitsWanted = 0;
  private value = 0;

  /** Only HTML forms write a space as `+`. */
  constructor(private readonly plusIsSpace = false) {
    super();
  }

  protected take(byte: number): void {
    if (this.digitsWanted > 0) {
      const digit = HEX_VALUES[byte]!;
      if (digit < 0) this.finish();
      this.value = ((this.value << 4) | digit) & 0xff;
      if (--this.digitsWanted === 0) this.emit(this.value);
    } else if (byte === PERCENT) {
      this.digitsWanted = 2;
    } else {
      this.emit(byte === PLUS && this.plusIsSpace ? SPACE : byte);
    }
  }

  protected finish(): void {
    if (this.digitsWanted === 0) return;
    throw dataErrorAt(this.offset - 3 + this.digitsWanted, 'Two hex digits must follow the %');
  }
}
