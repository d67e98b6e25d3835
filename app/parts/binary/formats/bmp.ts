import { describeSize } from '../../../numbers';
import type { Part } from '../../part';
import { checkPictureSize, zeros } from '../blank-rows';
import type { BinaryFile } from '../file';
import { endOfParts, type BinaryFormat } from '../format';
import { asSigned, asText, clipped, Layout } from '../layout';

const HEADER = new Layout('little', { signature: [2, asText], fileSize: 4, reserved: 4, pixelOffset: 4 });
const CORE = new Layout('little', { size: 4, width: 2, height: 2, planes: 2, bitsPerPixel: 2 });
const INFO = new Layout('little', {
  size: 4,
  width: [4, asSigned],
  height: [4, asSigned],
  planes: 2,
  bitsPerPixel: 2,
  compression: [4, { 0: 'none', 1: 'RLE8', 2: 'RLE4', 3: 'bit fields', 4: 'JPEG', 5: 'PNG' }],
  imageSize: 4,
  pixelsPerMetreX: [4, asSigned],
  pixelsPerMetreY: [4, asSigned],
  coloursUsed: 4,
  coloursImportant: 4,
});

/** Many programs write a wrong `fileSize`, so the pixels say where the file must reach. */
async function measure(
  file: BinaryFile,
): Promise<{ records: Part[]; pixels: Part; end: number; isRaw: boolean }> {
  const [{ fileSize, pixelOffset }, header] = await HEADER.record(file, 'header', 0);
  const isCore = (await file.peek(HEADER.size, 1))[0] === CORE.size;
  const [values, info] = await (isCore ? CORE : INFO).record(file, 'info', HEADER.size);
  const { width, height, bitsPerPixel, compression, imageSize } = { compression: 0, imageSize: 0, ...values };
  const rows = Math.abs(height | 0);
  const isRaw = compression === 0 || compression === 3;
  const length = isRaw ? 4 * Math.ceil((width * bitsPerPixel) / 32) * rows : imageSize;
  return {
    records: [header, { ...info, summary: `${width} × ${rows}` }],
    pixels: { name: 'pixels', kind: 'data', offset: pixelOffset, length, summary: describeSize(length) },
    end: fileSize,
    isRaw,
  };
}

async function* parts(file: BinaryFile): AsyncGenerator<Part> {
  const { records, pixels, end, isRaw } = await measure(file);
  yield* records;
  yield clipped(file, pixels);
  const needed = pixels.offset + pixels.length;
  if (needed <= file.size) return;
  if (end > 0 && end <= file.size) throw file.broken(HEADER.size, 'its size is too small for its pixels');
  const hasPixels = pixels.offset < file.size;
  throw file
    .cut(hasPixels ? 'in its pixels' : 'before its pixels', Math.max(end, needed), end >= needed)
    .saving(isRaw && hasPixels && 'the rows that arrived');
}

export const BMP: BinaryFormat = {
  name: 'BMP image',
  signature: /^BM[^]{10}\0\0(\x0c\0\0\0[^]{4}|[\x28\x34\x38\x40\x6c\x7c]\0\0\0[^]{8})\x01\0/,
  parts,
  async check(file) {
    const { end } = await measure(file);
    // A colour profile or padding may follow the pixels.
    return Math.max(await endOfParts(parts(file)), Math.min(end, file.size));
  },
  async *salvage(file) {
    const { pixels, end } = await measure(file);
    const room = Math.max(end, pixels.offset + pixels.length) - file.size;
    checkPictureSize(file, room);
    yield* file.chunks(0, file.size);
    yield* zeros(room);
  },
};
