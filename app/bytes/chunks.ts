import { KIB } from '../numbers';
import type { ByteSource } from './source';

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
  const buffer = new Uint8Array(Math.min(chunkSize, source.size));
  for (let offset = 0; offset < source.size; offset += chunkSize) {
    yield buffer.subarray(0, await source.readInto(buffer, offset));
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
