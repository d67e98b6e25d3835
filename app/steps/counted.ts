import type { Chunks } from '../bytes/chunks';

/** The same chunks, and how many bytes have been taken so far. */
export function counted(input: Chunks): Chunks & { readonly size: number } {
  const counter = {
    size: 0,
    async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
      for await (const chunk of input) {
        counter.size += chunk.length;
        yield chunk;
      }
    },
  };
  return counter;
}
