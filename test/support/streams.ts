import { createCipheriv } from 'node:crypto';
import fc from 'fast-check';

/** Chunk sizes for `chunked`, to show that results do not depend on where chunks end. */
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 8 });

/** Streams `bytes` in chunks of the given sizes, and overwrites each afterwards to expose code that keeps one. */
export async function* chunked(bytes: Uint8Array, sizes = [bytes.length]) {
  for (let offset = 0, turn = 0; offset < bytes.length; turn++) {
    const chunk = new Uint8Array(bytes.subarray(offset, offset + sizes[turn % sizes.length]!));
    offset += chunk.length;
    yield chunk;
    chunk.fill(0xa5);
  }
}

/** The same incompressible bytes for the same seed. */
export function noise(size: number, seed = 1) {
  return createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(size));
}
