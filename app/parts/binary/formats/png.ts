import { constants, crc32, createDeflate, createInflate } from 'node:zlib';
import { CHUNK_SIZE, type Chunks } from '../../../bytes/chunks';
import { through, zlibComplaint } from '../../../compression/native-stream';
import { Tally } from '../../../compression/tally';
import { describeSize } from '../../../numbers';
import type { Part } from '../../part';
import { checkPictureSize, zeros } from '../blank-rows';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { asFlags, asText, clipped, field, Layout, textOf } from '../layout';

const COLOURS = { 0: 'grey', 2: 'RGB', 3: 'palette', 4: 'grey and alpha', 6: 'RGB and alpha' };
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Adam7: the first column and row of each pass, and the steps between them. */
// prettier-ignore
const PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] as const;

const HEAD = new Layout('big', { length: 4, type: [4, asText] });
const TAIL = new Layout('big', { crc: [4, asFlags] });
const IHDR = new Layout('big', {
  width: 4,
  height: 4,
  bitDepth: 1,
  colourType: [1, COLOURS],
  compression: [1, { 0: 'deflate' }],
  filter: 1,
  interlace: [1, { 0: 'none', 1: 'Adam7' }],
});
const BODIES: Record<string, Layout> = {
  IHDR,
  acTL: new Layout('big', { frames: 4, plays: 4 }),
  gAMA: new Layout('big', { gamma: [4, (value) => String(value / 100_000)] }),
  pHYs: new Layout('big', { pixelsPerUnitX: 4, pixelsPerUnitY: 4, unit: [1, { 0: 'unknown', 1: 'metre' }] }),
  sRGB: new Layout('big', { renderingIntent: 1 }),
  tIME: new Layout('big', { year: 2, month: 1, day: 1, hour: 1, minute: 1, second: 1 }),
};

interface Chunk {
  type: string;
  offset: number;
  /** Of its data, which begins 8 bytes in. */
  size: number;
}

/** The last one given may be cut short. */
async function* chunksIn(file: BinaryFile): AsyncGenerator<Chunk> {
  let saved: string | false = false;
  // Apple's variant begins with another chunk, and packs its rows differently.
  const isStandard = (await file.text(12, 4)) === 'IHDR';
  for (let offset = 8, type = ''; type !== 'IEND';) {
    const head = await file.peek(offset, HEAD.size);
    if (head.length < HEAD.size) throw file.cut(`after its ${type} chunk`, offset + 12).saving(saved);
    const size = head.readUInt32BE(0);
    type = head.toString('latin1', 4);
    if (!/^[a-z]{4}$/i.test(type)) throw file.broken(offset, 'no chunk begins where one should');
    if (type === 'IDAT' && isStandard && offset + 16 < file.size) saved = 'the rows that arrived';
    yield { type, offset, size };
    offset += size + 12;
    if (offset > file.size)
      throw file
        .cut(`in its ${type} chunk`, offset + (type === 'IEND' ? 0 : 12), type === 'IEND')
        .saving(saved);
  }
}

async function partOf(file: BinaryFile, { type, offset, size }: Chunk): Promise<Part> {
  const body = await file.peek(offset + 8, Math.min(size, 512));
  let summary = describeSize(size);
  if (type === 'IHDR' && body.length >= 8) summary = `${body.readUInt32BE(0)} × ${body.readUInt32BE(4)}`;
  if (type === 'tEXt') summary = `${textOf(body)}: ${textOf(body.subarray(body.indexOf(0) + 1))}`;
  async function* children(): AsyncGenerator<Part> {
    yield* HEAD.fields(`${type}.`, offset, await file.peek(offset, HEAD.size));
    if (BODIES[type]) yield* BODIES[type].fields(`${type}.`, offset + 8, body);
    else if (size > 0)
      yield clipped(file, { ...field(`${type}.data`, offset + 8, size, summary), kind: 'data' });
    yield* TAIL.fields(`${type}.`, offset + 8 + size, await file.peek(offset + 8 + size, TAIL.size));
  }
  return clipped(file, { name: type, kind: 'chunk', offset, length: size + 12, summary, children });
}

function chunkOf(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** All the rows of the image, with zeros in place of those that are missing. */
async function* filledRows(file: BinaryFile, compressed: Chunks): Chunks {
  const { width, height, bitDepth, colourType, interlace } = IHDR.read(await file.take(16, 13, 'its header'));
  let room = 0;
  for (const [left, top, across, down] of interlace ? PASSES : ([[0, 0, 1, 1]] as const)) {
    const bits = Math.ceil((width - left) / across) * bitDepth * (CHANNELS[colourType] ?? 0);
    if (bits > 0) room += (1 + Math.ceil(bits / 8)) * Math.ceil((height - top) / down);
  }
  checkPictureSize(file, room);
  try {
    for await (const chunk of through(compressed, createInflate({ finishFlush: constants.Z_SYNC_FLUSH }))) {
      yield chunk.subarray(0, room);
      if ((room -= chunk.length) <= 0) return;
    }
  } catch (error) {
    if (!zlibComplaint(error)) throw error;
  }
  yield* zeros(room);
}

export const PNG: BinaryFormat = {
  name: 'PNG image',
  signature: /^\x89PNG\r\n\x1a\n\0\0\0(\rIHDR|\x04CgBI)/,
  ending: /IEND\xae\x42\x60\x82$/,
  isStrict: true,
  async *parts(file) {
    yield field('signature', 0, 8, 'PNG');
    for await (const chunk of chunksIn(file)) yield await partOf(file, chunk);
  },
  async check(file) {
    let end = 0;
    for await (const { type, offset, size } of chunksIn(file)) {
      if ((end = offset + size + 12) > file.size) continue;
      const tally = new Tally();
      if (size < CHUNK_SIZE) tally.add(await file.peek(offset + 4, size + 4));
      else for await (const piece of file.chunks(offset + 4, size + 4)) tally.add(piece);
      if (tally.crc !== (await file.peek(end - 4, 4)).readUInt32BE(0))
        throw file.badChecksum(offset, `its ${type} chunk`);
    }
    return end;
  },
  async *salvage(file) {
    let start = 0;
    for await (const { type, offset } of chunksIn(file)) {
      start = offset;
      if (type === 'IDAT') break;
    }
    async function* compressed(): Chunks {
      for (let at = start; (await file.text(at + 4, 4)) === 'IDAT';) {
        const size = (await file.peek(at, 4)).readUInt32BE(0);
        yield* file.chunks(at + 8, size);
        at += size + 12;
      }
    }
    yield* file.chunks(0, start);
    for await (const data of through(filledRows(file, compressed()), createDeflate()))
      yield chunkOf('IDAT', data);
    yield chunkOf('IEND', new Uint8Array());
  },
};
