import { CHUNK_SIZE, concatBytes, copyOf, type Chunks } from '../bytes/chunks';
import { Damage } from './damage';

const NOTHING: Uint8Array = new Uint8Array(0);

/** A stream that can be read a little at a time, because a compressed member may end anywhere in a chunk. */
export class Feed {
  onConsume: ((bytes: Uint8Array) => void) | undefined;
  private readonly iterator: AsyncIterator<Uint8Array>;
  private rest = NOTHING;

  constructor(
    input: Chunks,
    public offset = 0,
  ) {
    this.iterator = input[Symbol.asyncIterator]();
  }

  /** The next bytes, borrowed and not yet consumed: at least `count`, unless the stream ends first. */
  async look(count = 1): Promise<Uint8Array> {
    const kept: Uint8Array[] = [];
    for (let size = this.rest.length; size < count; size += this.rest.length) {
      if (this.rest.length > 0) kept.push(copyOf(this.rest));
      const next = await this.iterator.next();
      this.rest = next.done ? NOTHING : next.value;
      if (next.done) break;
    }
    if (kept.length > 0) this.rest = concatBytes([...kept, this.rest]);
    return this.rest;
  }

  /** Consumes exactly `count` bytes, and gives them borrowed. */
  async take(count: number): Promise<Buffer> {
    const bytes = await this.look(count);
    if (bytes.length < count) throw new Damage('truncated', this.offset + bytes.length);
    this.consume(count);
    return Buffer.from(bytes.buffer, bytes.byteOffset, count);
  }

  /** An unsigned number of `size` bytes, the lowest first. */
  async takeNumber(size: number): Promise<number> {
    return (await this.take(size)).reduceRight((sum, byte) => 256 * sum + byte, 0);
  }

  /** Consumes bytes into `target`, and gives their number, which is short only where the stream ends. */
  async fill(target: Uint8Array): Promise<number> {
    let filled = 0;
    while (filled < target.length) {
      const piece = (await this.look()).subarray(0, target.length - filled);
      if (piece.length === 0) break;
      target.set(piece, filled);
      this.consume(piece.length);
      filled += piece.length;
    }
    return filled;
  }

  async skip(count: number): Promise<void> {
    for (; count > 0; count -= CHUNK_SIZE) await this.take(Math.min(count, CHUNK_SIZE));
  }

  consume(count: number): void {
    this.onConsume?.(this.rest.subarray(0, count));
    this.rest = this.rest.subarray(count);
    this.offset += count;
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}

/** The same bytes in chunks of one size, for code whose result depends on where chunks end. */
export async function* evenChunks(input: Chunks): AsyncGenerator<Uint8Array> {
  let buffer: Uint8Array | undefined;
  let filled = 0;
  for await (let chunk of input) {
    while (chunk.length > 0) {
      const part = chunk.subarray(0, CHUNK_SIZE - filled);
      chunk = chunk.subarray(part.length);
      if (part.length === CHUNK_SIZE) {
        yield part;
        continue;
      }
      (buffer ??= new Uint8Array(CHUNK_SIZE)).set(part, filled);
      filled = (filled + part.length) % CHUNK_SIZE;
      if (filled === 0) yield buffer;
    }
  }
  if (buffer && filled > 0) yield buffer.subarray(0, filled);
}
