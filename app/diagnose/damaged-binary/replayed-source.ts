import { CHUNK_SIZE, drain, type Chunks } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { StreamReader } from '../../bytes/stream-reader';

const MAX_KEPT_BLOCKS = 32;

/** Random access to a stream that is not stored. A read far behind the last one starts the stream again. */
export async function replayedSource(open: () => Chunks): Promise<ByteSource> {
  const size = await drain(open());
  const blocks = new Map<number, Uint8Array>();
  let reader = new StreamReader(open());
  async function blockAt(start: number): Promise<Uint8Array> {
    if (blocks.has(start)) return blocks.get(start)!;
    if (start < reader.offset) reader = new StreamReader(open());
    await reader.skipTo(start);
    const block = await reader.take(Math.min(CHUNK_SIZE, size - start));
    if (blocks.set(start, block).size > MAX_KEPT_BLOCKS) blocks.delete(blocks.keys().next().value!);
    return block;
  }
  return {
    size,
    async readInto(target, offset) {
      const count = Math.max(0, Math.min(target.length, size - offset));
      for (let filled = 0; filled < count;) {
        const skipped = (offset + filled) % CHUNK_SIZE;
        const piece = (await blockAt(offset + filled - skipped)).subarray(skipped, skipped + count - filled);
        target.set(piece, filled);
        filled += piece.length;
      }
      return count;
    },
  };
}
