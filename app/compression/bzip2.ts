import { CHUNK_SIZE } from '../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START as INPUT } from '../bytes/kernel';
import { KIB, MIB } from '../numbers';
import wasm from './bzip2.kernel.ts?wasm';
import { Damage, INVALID_BLOCK } from './damage';
import type { Engine } from './engines';
import type { Feed } from './feed';
import { wholeMember, type CompressedFormat } from './format';

interface Bzip2Kernel extends Record<'bitAt' | 'crc', { value: number }> {
  bits(count: number): number;
  readBlock(end: number, entries: number, capacity: number): number;
  write(output: number, limit: number): number;
}

const [BLOCK_MARK, END_MARK] = [0x314159265359, 0x177245385090];
const ENTRIES_PER_LEVEL = 100_000;
/** More than a full block of the longest codes takes. */
const INPUT_SIZE = 3 * MIB;
const OVERRUN = KIB;
const OUTPUT = INPUT + INPUT_SIZE + OVERRUN;
const ENTRIES = OUTPUT + CHUNK_SIZE + OVERRUN;
const createKernel = defineKernel<Bzip2Kernel>(wasm);

function createEngine(): Engine {
  const { exports: kernel, memory } = createKernel(ENTRIES - INPUT + 4 * 9 * ENTRIES_PER_LEVEL);
  /** Of the next byte in the feed. Blocks do not end with a byte. */
  let bitsUsed = 0;
  let lastSize = 0;

  /** Nothing tells a block's length, so it is read again with more input until it ends. */
  async function readBlock(feed: Feed, capacity: number): Promise<{ isEnd: boolean; checksum: number }> {
    for (let wanted = Math.ceil(1.5 * lastSize) + KIB; ; wanted *= 4) {
      wanted = Math.min(wanted, INPUT_SIZE);
      const input = (await feed.look(wanted)).subarray(0, wanted);
      memory.set(input, INPUT);
      const end = 8 * (INPUT + input.length);
      kernel.bitAt.value = 8 * INPUT + bitsUsed;
      const mark = kernel.bits(24) * 2 ** 24 + kernel.bits(24);
      const checksum = (kernel.bits(16) << 16) | kernel.bits(16);
      const isSound = mark === END_MARK || (mark === BLOCK_MARK && kernel.readBlock(end, ENTRIES, capacity));
      const bitAt = kernel.bitAt.value;
      lastSize = (bitAt >> 3) - INPUT;
      if (bitAt > end && input.length < wanted) throw new Damage('truncated', feed.offset + input.length);
      if (bitAt > end && wanted < INPUT_SIZE) continue;
      if (!isSound || bitAt > end) throw new Damage('damaged', feed.offset + lastSize, INVALID_BLOCK);
      feed.consume(lastSize);
      bitsUsed = bitAt % 8;
      return { isEnd: mark === END_MARK, checksum };
    }
  }

  return async function* (feed) {
    const capacity = ((await feed.take(4))[3]! - 0x30) * ENTRIES_PER_LEVEL;
    bitsUsed = 0;
    for (let combined = 0; ;) {
      const start = feed.offset;
      const { isEnd, checksum } = await readBlock(feed, capacity);
      if (isEnd) {
        if (checksum !== combined) throw new Damage('damaged', start + 6, 'the checksum does not match');
        return feed.consume(Math.sign(bitsUsed));
      }
      for (let end; (end = kernel.write(OUTPUT, OUTPUT + CHUNK_SIZE)) > OUTPUT;)
        yield memory.subarray(OUTPUT, end);
      if (checksum !== ~kernel.crc.value)
        throw new Damage('damaged', start + 6, "a block's checksum does not match");
      combined = ((combined << 1) | (combined >>> 31)) ^ checksum;
    }
  };
}

export const BZIP2: CompressedFormat = {
  name: 'bzip2',
  // Less than `isBzip2` asks for, so that damage to a later stream is not passed over as trailing bytes.
  startsHere: (bytes) => /^BZh[1-9]/.test(String.fromCharCode(...bytes.subarray(0, 4))),
  readMember: wholeMember,
  engines: createEngine,
};
