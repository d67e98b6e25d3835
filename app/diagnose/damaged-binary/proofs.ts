import crc32 from 'crc-32';
import type { Chunks } from '../../bytes/chunks';
import { KIB, MIB } from '../../numbers';
import type { Recipe } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import { StreamReader, tailOf } from '../../bytes/stream-reader';

/**
 * Whether a file is whole, by its checksums or by the lengths and offsets it records. `open` streams it from the
 * start. A data error means no.
 */
export type Proof = (open: () => Chunks, run: Runner) => Promise<boolean>;

export type Runner = (recipe: Recipe, input: Chunks) => Chunks;

const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
const MAX_ZIP_DIRECTORY_SIZE = 8 * MIB;

async function crcOf(chunks: Chunks, seed = 0): Promise<number> {
  let crc = seed;
  for await (const chunk of chunks) crc = crc32.buf(chunk, crc);
  return crc >>> 0;
}

export const decompresses =
  (step: 'gunzip' | 'unzlib'): Proof =>
  async (open, run) => {
    for await (const chunk of run([makeStep(step)], open())) void chunk;
    return true;
  };

export const isWholePng: Proof = async (open) => {
  const reader = new StreamReader(open());
  if ((await reader.take(8)).toString('latin1') !== PNG_SIGNATURE) return false;
  for (;;) {
    const header = await reader.take(8);
    const crc = await crcOf(reader.pieces(header.readUInt32BE(0)), crc32.buf(header.subarray(4)));
    if (crc !== (await reader.take(4)).readUInt32BE(0)) return false;
    if (header.toString('latin1', 4) === 'IEND') return true;
  }
};

/** JPEG has no checksum, but each segment's length leads to the next marker, as far as the image data. */
export const isWholeJpeg: Proof = async (open) => {
  const reader = new StreamReader(open());
  if ((await reader.take(2)).readUInt16BE(0) !== 0xffd8) return false;
  for (let marker = 0; marker !== 0xffda;) {
    const header = await reader.take(4);
    marker = header.readUInt16BE(0);
    if (marker < 0xffc0 || header.readUInt16BE(2) < 2) return false;
    await reader.skipTo(reader.offset + header.readUInt16BE(2) - 2);
  }
  return (await tailOf(open(), 64 * KIB)).tail.includes('\xff\xd9', 0, 'latin1');
};

/** The last line of a PDF gives the offset of its table of objects. */
export const isWholePdf: Proof = async (open) => {
  const { tail } = await tailOf(open(), KIB);
  const offset = /startxref\s+(\d+)\s+%%EOF\s*$/.exec(tail.subarray(-KIB).toString('latin1'))?.[1];
  if (offset === undefined) return false;
  const reader = new StreamReader(open());
  await reader.skipTo(Number(offset));
  return /^(xref|\d+ \d+ obj)/.test((await reader.take(16)).toString('latin1'));
};

/** The directory is where the last record says, and each entry is where the directory says and has its checksum. */
export const isWholeZip: Proof = async (open, run) => {
  const { tail, start } = await tailOf(open(), MAX_ZIP_DIRECTORY_SIZE);
  const end = tail.lastIndexOf('PK\x05\x06');
  if (end < 0 || end + 22 > tail.length) return false;
  let at = tail.readUInt32LE(end + 16) - start;
  if (at < 0 || at + tail.readUInt32LE(end + 12) !== end) return false;
  const reader = new StreamReader(open());
  while (at + 46 <= end) {
    const entry = tail.subarray(at);
    await reader.skipTo(entry.readUInt32LE(42));
    const header = await reader.take(30);
    if (header.toString('latin1', 0, 4) !== 'PK\x03\x04') return false;
    await reader.skipTo(reader.offset + header.readUInt16LE(26) + header.readUInt16LE(28));
    const [isEncrypted, method] = [entry[8]! & 1, entry.readUInt16LE(10)];
    if (!isEncrypted && (method === 0 || method === 8)) {
      const stored = reader.pieces(entry.readUInt32LE(20));
      const content = method === 8 ? run([makeStep('inflate')], stored) : stored;
      if ((await crcOf(content)) !== entry.readUInt32LE(16)) return false;
    }
    at += 46 + entry.readUInt16LE(28) + entry.readUInt16LE(30) + entry.readUInt16LE(32);
  }
  return at === end;
};
