import { Damage } from './damage';
import type { Feed } from './feed';
import type { CompressedFormat } from './format';
import { LzmaDecoder, SETTINGS_COUNT } from './lzma-decoder';
import { checkWindow } from './refusal';

const HEADER_SIZE = 13;

/** The first byte of the stream itself is always zero. */
const startsHere = (bytes: Uint8Array): boolean => bytes[0]! < SETTINGS_COUNT && !bytes[HEADER_SIZE];

async function* read(feed: Feed): AsyncGenerator<Uint8Array> {
  const header = await feed.take(HEADER_SIZE);
  const declared = header.readBigInt64LE(5);
  if (declared < -1n) throw new Damage('damaged', 5, 'the size is impossible');
  const size = declared === -1n ? Infinity : Number(declared);
  const windowSize = Math.min(size, header.readUInt32LE(1));
  checkWindow('LZMA', windowSize, 1);
  const decoder = new LzmaDecoder(windowSize);
  decoder.resetModel(header[0]!);
  await decoder.start(feed);
  const hasEndMark = yield* decoder.decode(feed, size);
  // An end mark may follow even where the size is given.
  const isWhole = hasEndMark ? size === Infinity : decoder.isAtRest || (await endMarkFollows(decoder, feed));
  if (!isWhole) throw new Damage('damaged', feed.offset - 1, 'the size does not match');
}

async function endMarkFollows(decoder: LzmaDecoder, feed: Feed): Promise<boolean> {
  for await (const extra of decoder.decode(feed, 1)) if (extra.length > 0) return false;
  return true;
}

export const LZMA: CompressedFormat = { name: 'LZMA', startsHere, engines: () => read };
