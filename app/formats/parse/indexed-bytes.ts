import { dataErrorAt } from '../../errors';
import { ByteReader, byteSet, code, SPACES } from './reader';
import { Surroundings } from './surroundings';

const ENTRY_ENDS = byteSet(',}');
const CLOSER = code('}');
const MAX_ENTRY = 32;

/** `{"0":72,"1":105}`. It starts after the brace. */
export class IndexedBytesReader extends ByteReader {
  private entry = '';
  private entryOffset = 0;
  private count = 0;
  private trailer: Surroundings | null = null;

  protected take(byte: number): void {
    if (this.trailer) return this.trailer.add(byte, this.offset);
    if (this.entry === '') this.entryOffset = this.offset;
    if (!ENTRY_ENDS[byte] && this.entry.length < MAX_ENTRY) {
      if (this.entry !== '' || !SPACES[byte]) this.entry += String.fromCharCode(byte);
      return;
    }
    const [, key, value] = /^"(\d+)"\s*:\s*(\d{1,3})\s*$/.exec(this.entry) ?? [];
    if (key !== String(this.count) || Number(value) > 255 || !ENTRY_ENDS[byte])
      throw dataErrorAt(this.entryOffset, `A byte with the key "${this.count}" is missing`);
    this.emit(Number(value));
    this.count++;
    this.entry = '';
    if (byte === CLOSER) this.trailer = new Surroundings();
  }

  protected finish(): void {
    if (!this.trailer) throw dataErrorAt(this.offset, 'The closing } is missing');
    this.trailer.expect(/^$/);
  }
}
