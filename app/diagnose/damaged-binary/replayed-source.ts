import { CHUNK_SIZE, drain, type Chunks } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { Feed } from '../../compression/feed';

const MAX_KEPT_BLOCKS = 32;

/** Random access to a stream that is not stored. A read far behind the last one starts the stream again. */
export async function replayedSource(open: () => Chunks): Promise<ByteSource> {
  const size = await drain(open());
  const blocks = new Map<number, Uint8Array>();
  let feed = new Feed(open());
  async function blockAt(start: number): Promise<Uint8Array> {
    if (blocks.has(start)) return blocks.get(start)!;
    if (start < feed.offset) feed = new Feed(open());
    await feed.skip(start - feed.offset);
    const block = new Uint8Array(Math.min(CHUNK_SIZE, size - start));
    await feed.fill(block);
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
