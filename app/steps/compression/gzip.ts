import { createGzip, crc32 } from 'node:zlib';
import type { StepRunner } from '../step-runner';
import { compressor, deflateOptions } from './compress';
import { Damage } from './damage';
import { decompressor } from './decompress';
import { RAW_ENGINES } from './deflate';
import type { Engine } from './engines';
import type { Feed } from './feed';
import { isGzip } from './signatures';

const [HEADER_SIZE, TRAILER_SIZE] = [10, 8];
const FLAGS = { headerChecksum: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };

async function skipString(feed: Feed): Promise<void> {
  for (let end = -1; end < 0;) {
    const bytes = await feed.look();
    end = bytes.indexOf(0);
    await feed.take(end < 0 ? Math.max(1, bytes.length) : end + 1);
  }
}

/** The framing is read here because node:zlib fails on bytes after a member and loses that member's end. */
async function* readMember(feed: Feed, engine: Engine): AsyncGenerator<Uint8Array> {
  const start = feed.offset;
  const flags = (await feed.take(HEADER_SIZE)).readUInt8(3);
  if (flags & FLAGS.reserved) throw new Damage('damaged', start + 3, 'unknown header flags');
  if (flags & FLAGS.extra) await feed.take((await feed.take(2)).readUInt16LE());
  if (flags & FLAGS.name) await skipString(feed);
  if (flags & FLAGS.comment) await skipString(feed);
  if (flags & FLAGS.headerChecksum) await feed.take(2);

  let checksum = 0;
  let size = 0;
  for await (const chunk of engine(feed)) {
    if (chunk.length > 0) checksum = crc32(chunk, checksum);
    size += chunk.length;
    yield chunk;
  }

  const end = feed.offset;
  const trailer = await feed.take(TRAILER_SIZE);
  if (trailer.readUInt32LE(0) !== checksum) throw new Damage('damaged', end, 'the checksum does not match');
  if (trailer.readUInt32LE(4) !== size % 2 ** 32)
    throw new Damage('damaged', end + 4, 'the size does not match');
}

export const gzip = compressor((level) => createGzip(deflateOptions(level)));

export const gunzip: StepRunner<{ onDamage: string }> = {
  run: decompressor({ name: 'gzip', startsHere: isGzip, readMember, engines: RAW_ENGINES }),
  hint: ({ bytes }) => (isGzip(bytes) ? 'certain' : null),
};
