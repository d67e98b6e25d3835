import { defineKernel, KERNEL_HEAP_START as LITERALS } from '../bytes/kernel';
import { clamp, KIB, MIB } from '../numbers';
import { createXxHash } from './checksums';
import { Damage, INVALID_BLOCK } from './damage';
import type { Engine } from './engines';
import type { Feed } from './feed';
import { wholeMember, type CompressedFormat } from './format';
import { checkWindow, Refusal } from './refusal';
import { isSkippableFrame, isZstdFrame } from './signatures';
import wasm from './zstd.kernel.ts?wasm';

interface ZstdKernel {
  startFrame(): void;
  readBlock(input: number, end: number, literals: number, output: number, window: number): number;
}

const FLAGS = { dictionary: 3, checksum: 4, reserved: 8, oneSegment: 0x20 };
const [STORED, ONE_BYTE, COMPRESSED] = [0, 1, 2];
const MAX_BLOCK = 128 * KIB;
const OVERRUN = KIB;
const INPUT = LITERALS + MAX_BLOCK + OVERRUN;
const WINDOW = INPUT + MAX_BLOCK + OVERRUN;
const createKernel = defineKernel<ZstdKernel>(wasm);

/** RFC 8878, 3.1.1.1. */
async function readHeader(feed: Feed): Promise<{ flags: number; size: number | null; windowSize: number }> {
  const start = feed.offset;
  const flags = await feed.takeNumber(1);
  if (flags & FLAGS.reserved) throw new Damage('damaged', start, 'unknown header flags');
  const scale = flags & FLAGS.oneSegment ? null : await feed.takeNumber(1);
  if (await feed.takeNumber((1 << (flags & FLAGS.dictionary)) >> 1))
    throw new Refusal('zstd', 'the dictionary that it was made with', start);
  const width = flags >> 6 || scale === null ? 1 << (flags >> 6) : 0;
  const size = width > 0 ? (await feed.takeNumber(width)) + (width === 2 ? 256 : 0) : null;
  const declared = scale === null ? Infinity : 2 ** (7 + (scale >> 3)) * (8 + (scale & 7));
  const windowSize = Math.min(declared, size ?? Infinity);
  checkWindow('zstd', windowSize, start + 1);
  return { flags, size, windowSize };
}

function createEngine(): Engine {
  const hash = createXxHash(64);
  let instance: ReturnType<typeof createKernel> | undefined;

  async function* readBlocks(feed: Feed, windowSize: number): AsyncGenerator<Uint8Array> {
    // Output runs on past the window, which is moved back only now and then.
    const limit = WINDOW + windowSize + clamp(4 * windowSize, MIB, 64 * MIB);
    const needed = limit + MAX_BLOCK + OVERRUN;
    if (!instance || instance.memory.length < needed) instance = createKernel(needed - LITERALS);
    const { exports: kernel, memory } = instance;
    kernel.startFrame();
    for (let output = WINDOW, isLast = false; !isLast;) {
      if (output > limit) {
        memory.copyWithin(WINDOW, output - windowSize, output);
        output = WINDOW + windowSize;
      }
      const start = feed.offset;
      const header = await feed.takeNumber(3);
      const [kind, size] = [(header >> 1) & 3, header >> 3];
      isLast = (header & 1) === 1;
      if (kind > COMPRESSED || size > MAX_BLOCK)
        throw new Damage('damaged', start, "a block's header is invalid");
      let end = output + size;
      if (kind === STORED) memory.set(await feed.take(size), output);
      else if (kind === ONE_BYTE) memory.fill(await feed.takeNumber(1), output, end);
      else {
        if ((await feed.fill(memory.subarray(INPUT, INPUT + size))) < size)
          throw new Damage('truncated', feed.offset);
        end = kernel.readBlock(INPUT, INPUT + size, LITERALS, output, WINDOW);
        if (end === 0) throw new Damage('damaged', start, INVALID_BLOCK);
      }
      yield memory.subarray(output, end);
      output = end;
    }
  }

  return async function* (feed) {
    if (isSkippableFrame(await feed.take(4))) return await feed.skip(await feed.takeNumber(4));
    const { flags, size, windowSize } = await readHeader(feed);
    let total = 0;
    for await (const block of readBlocks(feed, windowSize)) {
      if (flags & FLAGS.checksum) hash.add(block);
      total += block.length;
      yield block;
    }
    if (size !== null && size !== total) throw new Damage('damaged', feed.offset, 'the size does not match');
    if (flags & FLAGS.checksum && (await feed.takeNumber(4)) !== hash.finish())
      throw new Damage('damaged', feed.offset - 4, 'the checksum does not match');
  };
}

export const ZSTD: CompressedFormat = {
  name: 'zstd',
  startsHere: (bytes) => isZstdFrame(bytes) || isSkippableFrame(bytes),
  readMember: wholeMember,
  engines: createEngine,
};
