import { CHUNK_SIZE, concatBytes, copyOf, type Chunks } from '../../bytes/chunks';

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
    while (this.rest.length < count) {
      const kept = copyOf(this.rest);
      const next = await this.iterator.next();
      if (next.done) return (this.rest = kept);
      this.rest = kept.length > 0 ? concatBytes([kept, next.value]) : next.value;
    }
    return this.rest;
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
