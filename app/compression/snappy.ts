import { KIB } from '../numbers';
import { BlockDecoder } from './blocks';
import { createCrc, POLYNOMIALS } from './checksums';
import { Damage, INVALID_BLOCK } from './damage';
import type { Feed } from './feed';
import type { CompressedFormat } from './format';
import { checkWindow } from './refusal';
import { isFramedSnappy, snappySizeOf } from './signatures';

const CHUNK_CAPACITY = 64 * KIB;
const [COMPRESSED, STORED, FIRST_SKIPPABLE] = [0, 1, 0x80];

const masked = (crc: number): number => (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;

async function* readFramed(feed: Feed): AsyncGenerator<Uint8Array> {
  const decoder = new BlockDecoder('snappy', CHUNK_CAPACITY);
  const crc = createCrc(POLYNOMIALS.crc32c);
  while ((await feed.look()).length > 0) {
    const start = feed.offset;
    const header = await feed.take(4);
    const [kind, length] = [header[0]!, header.readUIntLE(1, 3)];
    if (kind >= FIRST_SKIPPABLE) {
      await feed.skip(length);
      yield new Uint8Array(0);
      continue;
    }
    if (kind > STORED || length < 4 || length - 4 > decoder.input.length)
      throw new Damage('damaged', start, "a block's header is invalid");
    const expected = await feed.takeNumber(4);
    let output = decoder.input.subarray(0, await feed.fill(decoder.input.subarray(0, length - 4)));
    const isCut = output.length < length - 4;
    let isSound = true;
    if (kind === COMPRESSED) {
      const { size, width } = snappySizeOf(output) ?? { size: Infinity, width: 0 };
      const block = decoder.decode(output.subarray(width), size <= CHUNK_CAPACITY ? size : 0);
      isSound = block.isSound && block.output.length === size && width + block.stop === output.length;
      output = block.output;
    }
    crc.add(output);
    yield output;
    if (isCut) throw new Damage('truncated', feed.offset);
    if (!isSound) throw new Damage('damaged', start, INVALID_BLOCK);
    if (masked(Number(crc.finish())) !== expected)
      throw new Damage('damaged', start + 4, 'the checksum does not match');
  }
}

/** A size and one block, which is held whole because a copy may reach back to its start. */
async function* readRaw(feed: Feed): AsyncGenerator<Uint8Array> {
  const header = snappySizeOf(await feed.look(5));
  if (!header) throw new Damage('foreign', 0, 'it starts with neither a signature nor a size');
  checkWindow('Snappy', header.size, 0);
  feed.consume(header.width);
  const decoder = new BlockDecoder('snappy', header.size);
  const block = (await feed.look(decoder.input.length)).subarray(0, decoder.input.length);
  decoder.input.set(block);
  const { output, isSound, stop } = decoder.decode(decoder.input.subarray(0, block.length));
  feed.consume(stop);
  yield output;
  if (!isSound) throw new Damage(stop === block.length ? 'truncated' : 'damaged', feed.offset, INVALID_BLOCK);
}

async function* read(feed: Feed): AsyncGenerator<Uint8Array> {
  yield* isFramedSnappy(await feed.look(10)) ? readFramed(feed) : readRaw(feed);
}

export const SNAPPY: CompressedFormat = { name: 'Snappy', engines: () => read };
