import { copyOf, type Chunks } from './chunks';
import { dataError } from '../errors';

/** Reads a stream in lengths of the caller's choosing. Asking past its end is a data error. */
export class StreamReader {
  offset = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private pending: Uint8Array = new Uint8Array(0);

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next `length` bytes, in borrowed pieces. */
  async *pieces(length: number): AsyncGenerator<Uint8Array> {
    for (const end = this.offset + length; this.offset < end;) {
      while (this.pending.length === 0) {
        const next = await this.chunks.next();
        if (next.done) throw dataError('The data ends too soon.', this.offset);
        this.pending = next.value;
      }
      const piece = this.pending.subarray(0, end - this.offset);
      this.pending = this.pending.subarray(piece.length);
      this.offset += piece.length;
      yield piece;
    }
  }

  async take(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [];
    for await (const piece of this.pieces(length)) parts.push(copyOf(piece));
    return Buffer.concat(parts);
  }

  async skipTo(offset: number): Promise<void> {
    for await (const piece of this.pieces(offset - this.offset)) void piece;
  }
}
