import { asLatin1 } from '../../../bytes/views';
import { Damage } from '../../../compression/damage';
import { RAW_ENGINES } from '../../../compression/deflate';
import { Feed } from '../../../compression/feed';
import { checkTrailer, readHeader, type OptionalField } from '../../../compression/gzip';
import { Tally } from '../../../compression/tally';
import { dataError } from '../../../errors';
import { maxAutomaticDecompression, MEMBER_COST } from '../../../limits';
import { describeSize, KIB, MIB } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile, FileFault } from '../file';
import type { BinaryFormat } from '../format';
import { asFlags, asHex, asTime, field, Layout, textOf } from '../layout';

const HEADER = new Layout('little', {
  signature: [2, asHex],
  method: [1, { 8: 'deflate' }],
  flags: [1, asFlags],
  modified: [4, asTime],
  level: [1, { 2: 'best', 4: 'fastest' }],
  system: [1, { 0: 'FAT', 3: 'Unix', 7: 'Macintosh', 11: 'NTFS', 255: 'unknown' }],
});
const TRAILER = new Layout('little', { crc: [4, asFlags], size: 4 });
const SIGNATURE = /^\x1f\x8b\x08[\0-\x1f]/;
/** Only decompressing finds the trailer, so that of a larger file is not shown. */
const MAX_MEASURED = 4 * MIB;

/** Words the damage that a decompressor found as a fault of the file. */
function rethrow(error: unknown, faultFor: (damage: Damage) => FileFault): never {
  throw error instanceof Damage ? faultFor(error) : error;
}

function optionalFields(file: BinaryFile, feed: Feed): Promise<OptionalField[]> {
  return readHeader(feed).catch((error) => rethrow(error, () => file.cut('in its header')));
}

async function headerOf(file: BinaryFile): Promise<Part> {
  const [, header] = await HEADER.record(file, 'header', 0);
  const fields = HEADER.fields('header.', 0, await file.peek(0, HEADER.size));
  const feed = new Feed(file.chunks(0, file.size));
  for (const { name, offset, length } of await optionalFields(file, feed)) {
    const isText = name === 'name' || name === 'comment';
    const summary = isText ? textOf(await file.peek(offset, KIB)) : describeSize(length);
    fields.push(field(`header.${name}`, offset, length, summary));
  }
  return { ...header, length: feed.offset, children: () => fields };
}

/** The content of all the members, and then the offset where they end. An empty chunk ends each. */
async function* contentOf(file: BinaryFile): AsyncGenerator<Uint8Array, number> {
  const feed = new Feed(file.chunks(0, file.size));
  do {
    const isFirst = feed.offset === 0;
    await optionalFields(file, feed);
    const [start, tally] = [feed.offset, new Tally()];
    try {
      for await (const chunk of RAW_ENGINES.fast(feed)) yield tally.add(chunk);
    } catch (error) {
      rethrow(error, ({ kind, detail }) => {
        const fault =
          kind === 'truncated'
            ? file.cut('in its compressed data')
            : file.broken(start, `the data that begins there does not decompress (${detail})`);
        return fault.saving((tally.size > 0 || !isFirst) && 'what decompresses up to there');
      });
    }
    const trailer = feed.offset;
    await checkTrailer(feed, tally).catch((error) =>
      rethrow(error, ({ kind }) => {
        const fault =
          kind === 'truncated'
            ? file.cut('in its checksum and size', trailer + TRAILER.size, true)
            : file.badChecksum(trailer, 'its content');
        return fault.saving('its content, unverified');
      }),
    );
    yield new Uint8Array();
  } while (SIGNATURE.test(asLatin1((await feed.look(4)).subarray(0, 4))));
  return feed.offset;
}

async function check(file: BinaryFile): Promise<number> {
  const content = contentOf(file);
  for (let room = maxAutomaticDecompression(file.size); room >= 0;) {
    const next = await content.next();
    if (next.done) return next.value;
    room -= next.value.length || MEMBER_COST;
  }
  await content.return(0);
  throw dataError('Not read to its end: the decompression limit is reached.');
}

export const GZIP: BinaryFormat = {
  name: 'gzip data',
  signature: SIGNATURE,
  isStrict: true,
  async *parts(file) {
    const header = await headerOf(file);
    yield header;
    const offset = header.length;
    const contentTo = (end: number): Part => ({
      name: 'content',
      kind: 'content',
      offset,
      length: end - offset,
      summary: `${describeSize(end - offset)} compressed`,
      read: () => contentOf(file),
      isContainer: true,
    });
    if (file.size > MAX_MEASURED) return yield contentTo(file.size);
    let end: number;
    try {
      end = (await check(file)) - TRAILER.size;
    } catch (error) {
      yield { ...contentTo(file.size), isContainer: false };
      throw error;
    }
    yield contentTo(end);
    yield (await TRAILER.record(file, 'trailer', end))[1];
  },
  check,
};
