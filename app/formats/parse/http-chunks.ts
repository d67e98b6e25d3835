import { dataErrorAt } from '../../errors';
import { CutError } from './cut';
import { ByteReader, byteSet, code, describeByte, HEX_VALUES } from './reader';

const [LINE_FEED, RETURN] = [code('\n'), code('\r')];
const AFTER_SIZE = byteSet('\r; \t');

/** RFC 9112, 7.1. Lines may end with a bare line feed, as they do once pasted. */
export class ChunkReader extends ByteReader {
  /** What follows the last chunk, besides line ends. */
  trailer: { offset: number; size: number } | undefined;
  private place: 'start' | 'size' | 'extension' | 'data' | 'after' | 'trailer' = 'start';
  private size = 0;

  /** A chunk's data is copied in one go. */
  protected override takePiece(piece: Uint8Array): void {
    for (let at = 0, count; at < piece.length; at += count, this.offset += count) {
      count = this.place === 'data' ? Math.min(this.size, piece.length - at) : 1;
      if (this.place === 'data') this.takeData(piece.subarray(at, at + count));
      else this.take(piece[at]!);
    }
  }

  private takeData(data: Uint8Array): void {
    this.output.set(data, this.length);
    this.length += data.length;
    if ((this.size -= data.length) === 0) this.place = 'after';
  }

  protected take(byte: number): void {
    if (this.place === 'trailer') {
      if (this.trailer || (byte !== RETURN && byte !== LINE_FEED))
        (this.trailer ??= { offset: this.offset, size: 0 }).size++;
    } else if (this.place === 'after') {
      if (byte === LINE_FEED) this.place = 'start';
      else if (byte !== RETURN)
        throw dataErrorAt(this.offset, 'An HTTP chunk does not end where its size says');
    } else this.takeSizeLine(byte);
  }

  private takeSizeLine(byte: number): void {
    if (this.place !== 'extension' && HEX_VALUES[byte]! >= 0) {
      this.size = 16 * this.size + HEX_VALUES[byte]!;
      this.place = 'size';
    } else if (this.place !== 'start' && byte === LINE_FEED) this.place = this.size > 0 ? 'data' : 'trailer';
    else if (this.place === 'size' && AFTER_SIZE[byte]) this.place = 'extension';
    else if (this.place !== 'extension')
      throw dataErrorAt(this.offset, `Not the size of an HTTP chunk: found ${describeByte(byte)}`);
  }

  protected finish(): void {
    if (this.place === 'start' || this.place === 'after' || this.size > 0)
      throw new CutError(this.offset, 'The HTTP body ends before its last chunk');
  }
}
