import { MIB } from '../numbers';
import { BlockDecoder } from './blocks';
import { createXxHash } from './checksums';
import { Damage, INVALID_BLOCK } from './damage';
import type { Engine } from './engines';
import type { Feed } from './feed';
import { wholeMember, type CompressedFormat } from './format';
import { checkWindow, Refusal } from './refusal';
import { isLegacyLz4, isLz4, isLz4Frame, isMozillaLz4, isSkippableFrame } from './signatures';

const FLAGS = { dictionary: 1, checksum: 4, size: 8, blockChecksums: 16, independent: 32 };
const [VERSION_MASK, VERSION] = [0xc2, 0x40];
const STORED = 2 ** 31;
const LEGACY_BLOCK_SIZE = 8 * MIB;

function createEngine(): Engine {
  const decoder = new BlockDecoder('lz4', LEGACY_BLOCK_SIZE);
  const [contentHash, partHash] = [createXxHash(32), createXxHash(32)];

  function hashOf(bytes: Uint8Array): number {
    partHash.add(bytes);
    return partHash.finish();
  }

  async function* readBlock(feed: Feed, word: number, limit: number): AsyncGenerator<Uint8Array> {
    const start = feed.offset;
    const size = word % STORED;
    if (size > decoder.input.length) throw new Damage('damaged', start - 4, 'a block is too long');
    const block = decoder.input.subarray(0, await feed.fill(decoder.input.subarray(0, size)));
    const { output, isSound, stop } =
      word >= STORED ? { output: block, isSound: true, stop: 0 } : decoder.decode(block, limit);
    yield output;
    if (block.length < size) throw new Damage('truncated', feed.offset);
    if (!isSound) throw new Damage('damaged', start + stop, INVALID_BLOCK);
  }

  async function readHeader(feed: Feed): Promise<{ flags: number; blockSize: number; size: number | null }> {
    const start = feed.offset;
    const flags = (await feed.look())[0] ?? 0;
    const header = await feed.take(3 + (flags & FLAGS.size) + 4 * (flags & FLAGS.dictionary));
    if (((hashOf(header.subarray(0, -1)) >> 8) & 0xff) !== header.at(-1))
      throw new Damage('damaged', feed.offset - 1, "the header's checksum does not match");
    if ((flags & VERSION_MASK) !== VERSION || (header[1]! & 0xcf) !== 0x40)
      throw new Damage('damaged', start, 'unknown header flags');
    if (flags & FLAGS.dictionary) throw new Refusal('LZ4', 'the dictionary that it was made with', start);
    const size = flags & FLAGS.size ? Number(header.readBigUInt64LE(2)) : null;
    return { flags, blockSize: 256 * 4 ** (header[1]! >> 4), size };
  }

  async function* readFrame(feed: Feed): AsyncGenerator<Uint8Array> {
    const { flags, blockSize, size } = await readHeader(feed);
    let total = 0;
    for (let word; (word = await feed.takeNumber(4)) !== 0;) {
      if (word % STORED > blockSize) throw new Damage('damaged', feed.offset - 4, 'a block is too long');
      for await (const output of readBlock(feed, word, blockSize)) {
        if (flags & FLAGS.checksum) contentHash.add(output);
        if (!(flags & FLAGS.independent)) decoder.remember(output);
        total += output.length;
        yield output;
      }
      if (
        flags & FLAGS.blockChecksums &&
        (await feed.takeNumber(4)) !== hashOf(decoder.input.subarray(0, word % STORED))
      )
        throw new Damage('damaged', feed.offset - 4, "a block's checksum does not match");
    }
    if (size !== null && size !== total)
      throw new Damage('damaged', feed.offset - 4, 'the size does not match');
    if (flags & FLAGS.checksum && (await feed.takeNumber(4)) !== contentHash.finish())
      throw new Damage('damaged', feed.offset - 4, 'the checksum does not match');
  }

  /** It has no end mark, but only its last block is not full. */
  async function* readLegacyFrame(feed: Feed): AsyncGenerator<Uint8Array> {
    for (let isFull = true, next; isFull && (next = await feed.look(16)).length > 0 && !isLz4(next);) {
      for await (const output of readBlock(feed, await feed.takeNumber(4), LEGACY_BLOCK_SIZE)) {
        isFull = output.length === LEGACY_BLOCK_SIZE;
        yield output;
      }
    }
  }

  return async function* (feed) {
    const head = await feed.look(8);
    if (isMozillaLz4(head)) return yield* readMozilla(feed);
    const read = isLz4Frame(head) ? readFrame : isLegacyLz4(head) ? readLegacyFrame : null;
    await feed.skip(4);
    decoder.forget();
    if (read) yield* read(feed);
    else await feed.skip(await feed.takeNumber(4));
  };
}

/** Firefox's files are a size and one block, which is held whole. */
async function* readMozilla(feed: Feed): AsyncGenerator<Uint8Array> {
  const size = (await feed.take(12)).readUInt32LE(8);
  const start = feed.offset;
  checkWindow('LZ4', size, start - 4);
  const decoder = new BlockDecoder('lz4', size);
  const block = decoder.input.subarray(0, await feed.fill(decoder.input));
  const { output, isSound, stop } = decoder.decode(block);
  yield output;
  if (isSound && output.length === size) return;
  // Without the block's length, a cut cannot be told from other damage.
  throw isSound
    ? new Damage('truncated', feed.offset)
    : new Damage('damaged', start + stop, `${INVALID_BLOCK} or cut short`);
}

export const LZ4: CompressedFormat = {
  name: 'LZ4',
  startsHere: (bytes) => isLz4(bytes) || isSkippableFrame(bytes),
  readMember: wholeMember,
  engines: createEngine,
};
