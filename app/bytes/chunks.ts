import { KIB } from '../numbers';
import { checkRange, memorySource, type ByteSource } from './source';

/**
 * A stream of bytes. Each chunk is borrowed: its producer may overwrite it when asked for the next,
 * because fresh buffers cost more than the work done on them. Copy what you keep.
 */
export type Chunks = AsyncIterable<Uint8Array>;

/** Takes borrowed chunks, and is done with each when its promise settles. */
export interface ByteSink {
  write(chunk: Uint8Array): Promise<void>;
}

/** Large enough to hide the cost of a call, small enough to stay in the processor's cache. */
export const CHUNK_SIZE = 256 * KIB;

export async function* chunksOf(source: ByteSource, chunkSize = CHUNK_SIZE): AsyncGenerator<Uint8Array> {
  let buffer: Uint8Array = new Uint8Array(Math.min(chunkSize, source.size));
  for (let offset = 0; offset < source.size;) {
    const count = await source.readInto(buffer, offset);
    offset += buffer.length;
    const lent: unknown = yield buffer.subarray(0, count);
    // `chunksInto` offers its own buffer for the reads that follow.
    if (lent instanceof Uint8Array) buffer = lent;
  }
}

/**
 * Brings a stream into `buffer`, such as a kernel's memory, and yields how many bytes are there each time.
 * A stream that comes straight from `chunksOf` is read in place, with no copy.
 */
export async function* chunksInto(input: Chunks, buffer: Uint8Array): AsyncGenerator<number> {
  const iterator = input[Symbol.asyncIterator]();
  try {
    for (let next = await iterator.next(); !next.done; next = await iterator.next(buffer)) {
      for (const piece of piecesOf(next.value, buffer.length)) {
        if (piece.buffer !== buffer.buffer || piece.byteOffset !== buffer.byteOffset) buffer.set(piece);
        yield piece.length;
      }
    }
  } finally {
    await iterator.return?.();
  }
}

/** Writes every chunk, and gives the number of bytes. */
export async function pump(chunks: Chunks, sink: ByteSink): Promise<number> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    await sink.write(chunk);
  }
  return size;
}

/** Runs a stream to its end, keeping nothing, and gives the number of bytes. */
export function drain(chunks: Chunks): Promise<number> {
  return pump(chunks, { write: async () => {} });
}

/** The stream's bytes in one array, or only the first `limit` of them. */
export async function collect(chunks: Chunks, limit = Infinity): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let room = limit;
  for await (const chunk of chunks) {
    parts.push(copyOf(chunk.subarray(0, room)));
    room -= chunk.length;
    if (room <= 0) break;
  }
  return concatBytes(parts);
}

/** Unlike `slice`, this also copies a Node `Buffer`. */
export function copyOf(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export interface Peeked {
  /** At least the bytes asked for, unless the stream is shorter. */
  head: Uint8Array;
  /** Whether `head` is all there is. */
  ended: boolean;
  /** The stream from its start again. */
  whole: Chunks;
}

export async function peek(chunks: Chunks, length: number): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  let ended = false;
  for (let size = 0; size <= length && !ended;) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else size += parts[parts.push(copyOf(next.value)) - 1]!.length;
  }
  const head = concatBytes(parts);
  async function* whole(): AsyncGenerator<Uint8Array> {
    try {
      yield* chunksOf(memorySource(head));
      if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, ended, whole: whole() };
}

/** Cuts a chunk of any size into pieces that fit a fixed buffer. */
export function* piecesOf(chunk: Uint8Array, size = CHUNK_SIZE): Generator<Uint8Array> {
  for (let offset = 0; offset < chunk.length; offset += size) yield chunk.subarray(offset, offset + size);
}

/** `sliceSource` for a stream, whose size shows only at its end. Reading stops once the range is complete. */
export async function* sliceChunks(
  input: Chunks,
  offset: number,
  length?: number,
): AsyncGenerator<Uint8Array> {
  const end = offset + (length ?? Infinity);
  let seen = 0;
  for await (const chunk of input) {
    const part = chunk.subarray(Math.max(0, offset - seen), end - seen);
    seen += chunk.length;
    if (part.length > 0) yield part;
    if (seen >= end) return;
  }
  checkRange({ offset, length: length ?? 0 }, seen);
}
