// The framing is read here because node:zlib fails on bytes after a member and loses that member's end.
import type { ByteRange } from '../bytes/source';
import { Damage } from './damage';
import { RAW_ENGINES } from './deflate';
import type { Engine } from './engines';
import type { Feed } from './feed';
import type { CompressedFormat } from './format';
import { isGzip } from './signatures';
import { Tally } from './tally';

const [HEADER_SIZE, TRAILER_SIZE] = [10, 8];
const RESERVED_FLAGS = 0xe0;

/** With their flags, in the order in which they follow the fixed fields. */
const OPTIONAL_FIELDS = [
  ['extra', 4, async (feed: Feed) => feed.skip(await feed.takeNumber(2))],
  ['name', 8, skipString],
  ['comment', 16, skipString],
  ['crc', 2, (feed: Feed) => feed.skip(2)],
] as const;

export interface OptionalField extends ByteRange {
  name: (typeof OPTIONAL_FIELDS)[number][0];
}

async function skipString(feed: Feed): Promise<void> {
  for (let end = -1; end < 0;) {
    const bytes = await feed.look();
    end = bytes.indexOf(0);
    await feed.take(end < 0 ? Math.max(1, bytes.length) : end + 1);
  }
}

/** Consumes a member's header, and gives where its optional fields lie. */
export async function readHeader(feed: Feed): Promise<OptionalField[]> {
  const start = feed.offset;
  const flags = (await feed.take(HEADER_SIZE)).readUInt8(3);
  if (flags & RESERVED_FLAGS) throw new Damage('damaged', start + 3, 'unknown header flags');
  const fields: OptionalField[] = [];
  for (const [name, flag, skip] of OPTIONAL_FIELDS) {
    if (!(flags & flag)) continue;
    const { offset } = feed;
    await skip(feed);
    fields.push({ name, offset, length: feed.offset - offset });
  }
  return fields;
}

/** Consumes a member's trailer, and holds the content to it. */
export async function checkTrailer(feed: Feed, { crc, size }: Tally): Promise<void> {
  const start = feed.offset;
  const trailer = await feed.take(TRAILER_SIZE);
  if (trailer.readUInt32LE(0) !== crc) throw new Damage('damaged', start, 'the checksum does not match');
  if (trailer.readUInt32LE(4) !== size % 2 ** 32)
    throw new Damage('damaged', start + 4, 'the size does not match');
}

async function* readMember(feed: Feed, engine: Engine): AsyncGenerator<Uint8Array> {
  await readHeader(feed);
  const tally = new Tally();
  for await (const chunk of engine(feed)) yield tally.add(chunk);
  await checkTrailer(feed, tally);
}

export const GZIP: CompressedFormat = { name: 'gzip', startsHere: isGzip, readMember, engines: RAW_ENGINES };
