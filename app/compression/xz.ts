import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { hex } from '../numbers';
import { createCrc, POLYNOMIALS, type Checksum } from './checksums';
import { Damage } from './damage';
import type { Engine } from './engines';
import type { Feed } from './feed';
import { wholeMember, type CompressedFormat } from './format';
import { LzmaDecoder } from './lzma-decoder';
import { readLzma2 } from './lzma2';
import { checkWindow, Refusal } from './refusal';
import { isXz } from './signatures';

type Check = Checksum<Buffer>;

const LZMA2 = 0x21;
const FLAGS = { moreFilters: 3, reserved: 0x3c, packedSize: 0x40, size: 0x80 };

function crcCheck(polynomial: bigint, size: number): Check {
  const { add, finish } = createCrc(polynomial);
  return { add, finish: () => Buffer.from(hex(finish(), 2 * size), 'hex').reverse() };
}

function sha256Check(): Check {
  let hash = createHash('sha256');
  return {
    add: (bytes) => void hash.update(bytes),
    finish() {
      const sum = hash.digest();
      hash = createHash('sha256');
      return sum;
    },
  };
}

const CHECKS: Record<number, () => Check> = {
  0: () => ({ add() {}, finish: () => Buffer.alloc(0) }),
  1: () => crcCheck(POLYNOMIALS.crc32, 4),
  4: () => crcCheck(POLYNOMIALS.crc64, 8),
  10: sha256Check,
};

/** Seven bits to a byte, lowest first. */
function spell(number: number): number[] {
  return number < 128 ? [number] : [128 + (number % 128), ...spell(Math.floor(number / 128))];
}

const paddingFor = (size: number): Buffer => Buffer.alloc(-size & 3);

function littleEndian(number: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(number);
  return bytes;
}

async function expectBytes(feed: Feed, expected: Buffer, cause: string): Promise<void> {
  const start = feed.offset;
  if (!expected.equals(await feed.take(expected.length))) throw new Damage('damaged', start, cause);
}

/** Takes `size` bytes and their CRC, and gives a copy. */
async function takeHeader(feed: Feed, size: number): Promise<Buffer> {
  const header = Buffer.from(await feed.take(size));
  await expectBytes(feed, littleEndian(crc32(header)), "a header's checksum does not match");
  return header;
}

/** The sizes that a block's header may hold are passed over: the index has them too. */
function windowSizeOf(header: Buffer, start: number): number {
  const flags = header[1]!;
  let at = 2;
  for (const flag of [FLAGS.packedSize, FLAGS.size]) if (flags & flag) while (header[at++]! >= 0x80);
  const [filter = 0, , bits = 0xff] = header.subarray(at);
  if (flags & FLAGS.moreFilters || filter !== LZMA2)
    throw new Refusal(
      'xz',
      `a ${filter === 3 ? 'delta' : 'machine code'} filter, which Hexplain lacks`,
      start + at,
    );
  if (flags & FLAGS.reserved || bits > 40) throw new Damage('damaged', start, 'unknown header flags');
  const size = (2 + (bits & 1)) * 2 ** ((bits >> 1) + 11);
  checkWindow('xz', size, start + at + 2);
  return size;
}

function createEngine(): Engine {
  let decoder: LzmaDecoder | undefined;
  const checks: Record<number, Check | undefined> = {};

  /** Gives the block's record for the index. */
  async function* readBlock(feed: Feed, check: Check): AsyncGenerator<Uint8Array, number[]> {
    const start = feed.offset;
    const windowSize = windowSizeOf(await takeHeader(feed, 4 * (await feed.look())[0]!), start);
    if (!decoder || decoder.windowSize < windowSize) decoder = new LzmaDecoder(windowSize);
    let size = 0;
    for await (const output of readLzma2(feed, decoder)) {
      check.add(output);
      size += output.length;
      yield output;
    }
    const packedSize = feed.offset - start;
    const sum = check.finish();
    await expectBytes(feed, paddingFor(packedSize), "a block's padding is not zero");
    await expectBytes(feed, sum, 'the checksum does not match');
    // Even an empty block counts toward the limit.
    yield new Uint8Array(0);
    return [...spell(packedSize + sum.length), ...spell(size)];
  }

  return async function* (feed) {
    await feed.skip(6);
    const flags = await takeHeader(feed, 2);
    const kind = flags.readUInt16BE();
    const check = (checks[kind] ??= CHECKS[kind]?.());
    if (!check) throw new Refusal('xz', 'a kind of checksum that Hexplain lacks', feed.offset - 6);
    const records: number[] = [];
    let count = 0;
    for (; (await feed.look())[0]; count++) records.push(...(yield* readBlock(feed, check)));

    // The index and the footer have only one spelling, so they are made here and compared.
    const list = Buffer.from([0, ...spell(count), ...records]);
    const index = Buffer.concat([list, paddingFor(list.length)]);
    await expectBytes(feed, Buffer.concat([index, littleEndian(crc32(index))]), 'the index does not match');
    const footer = Buffer.concat([littleEndian(index.length / 4), flags]);
    const wholeFooter = Buffer.concat([littleEndian(crc32(footer)), footer, Buffer.from('YZ')]);
    await expectBytes(feed, wholeFooter, 'the footer does not match');
    await skipPadding(feed);
  };
}

/** Zeros may follow a stream, in fours. */
async function skipPadding(feed: Feed): Promise<void> {
  for (;;) {
    const bytes = await feed.look(4);
    const other = bytes.findIndex((byte) => byte !== 0);
    const zeros = (other < 0 ? bytes.length : other) & ~3;
    if (zeros === 0) return;
    feed.consume(zeros);
  }
}

export const XZ: CompressedFormat = {
  name: 'xz',
  startsHere: isXz,
  readMember: wholeMember,
  engines: createEngine,
};
