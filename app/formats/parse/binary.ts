import { dataErrorAt } from '../../errors';
import { ByteReader, code, foreignByteError, SPACES } from './reader';

const [ZERO, ONE] = [code('0'), code('1')];

export class BinaryReader extends ByteReader {
  /** The bits so far, after a leading 1 that marks their number. */
  private bits = 1;

  protected take(byte: number): void {
    if (byte === ZERO || byte === ONE) this.bits = (this.bits << 1) | (byte - ZERO);
    else if (SPACES[byte]) this.finish();
    else throw foreignByteError(byte, this.offset, 'a binary digit');
    if (this.bits < 0x100) return;
    this.emit(this.bits & 0xff);
    this.bits = 1;
  }

  protected finish(): void {
    if (this.bits > 1) throw dataErrorAt(this.offset, 'A byte of fewer than eight binary digits ends');
  }
}
