import { createInflateRaw } from 'node:zlib';
import { CHUNK_SIZE } from '../../../bytes/chunks';
import { dataError } from '../../../errors';
import { maxAutomaticDecompression, MEMBER_COST } from '../../../limits';
import { describeSize, KIB, MIB } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { asFlags, asHex, asTime, field, Layout, textOf } from '../layout';
import { Tally, through, zlibComplaint } from '../zlib-stream';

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

async function headerAt(file: BinaryFile, start: number): Promise<Part> {
  const [{ flags }, header] = await HEADER.record(file, 'header', start);
  const fields = HEADER.fields('header.', start, await file.peek(start, HEADER.size));
  let end = start + HEADER.size;
  for (const [flag, name] of [
    [4, 'extra'],
    [8, 'name'],
    [16, 'comment'],
    [2, 'crc'],
  ] as const) {
    if (!(flags & flag)) continue;
    const isText = flag >= 8;
    const size = flag === 4 ? (await file.take(end, 2, 'its header')).readUInt16LE(0) : 0;
    const length = isText ? (await file.find('\0', end)) + 1 - end : 2 + size;
    if (length <= 0 || end + length > file.size) throw file.cut('in its header');
    const summary = isText ? textOf(await file.peek(end, KIB)) : describeSize(length);
    fields.push(field(`header.${name}`, end, length, summary));
    end += length;
  }
  return { ...header, length: end - start, children: () => fields };
}

/** The content of all the members, and then the offset where they end. An empty chunk ends each. */
async function* contentOf(file: BinaryFile): AsyncGenerator<Uint8Array, number> {
  let offset = 0;
  do {
    const start = offset + (await headerAt(file, offset)).length;
    const [stream, tally] = [createInflateRaw({ chunkSize: CHUNK_SIZE }), new Tally()];
    try {
      for await (const chunk of through(file.chunks(start, Infinity), stream)) yield tally.add(chunk);
    } catch (error) {
      const complaint = zlibComplaint(error);
      if (!complaint) throw error;
      const fault = complaint.isCut
        ? file.cut('in its compressed data')
        : file.broken(start, `the data that begins there does not decompress (${complaint.cause})`);
      throw fault.saving((tally.size > 0 || offset > 0) && 'what decompresses up to there');
    }
    offset = start + stream.bytesWritten + TRAILER.size;
    const saved = 'its content, unverified';
    if (offset > file.size) throw file.cut('in its checksum and size', offset, true).saving(saved);
    const { crc, size } = TRAILER.read(await file.peek(offset - TRAILER.size, TRAILER.size));
    if (crc !== tally.crc || size !== tally.size % 2 ** 32)
      throw file.badChecksum(offset - TRAILER.size, 'its content').saving(saved);
    yield new Uint8Array();
  } while (SIGNATURE.test(await file.text(offset, 4)));
  return offset;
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
    const header = await headerAt(file, 0);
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
