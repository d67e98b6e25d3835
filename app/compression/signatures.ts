// Apart from the decompressors, so that `unwrap` loads only the one that it needs.
import { isUtf8 } from 'node:buffer';
import { asLatin1 } from '../bytes/views';

/** Three bytes copy at most 64. */
const MAX_SNAPPY_RATIO = 22;
/** Fewer compressed bytes than this may be text by chance. */
const SHORTEST_SURE_TEXT = 12;
/** A stream that only stores its text has its own bytes at the two ends. */
const END_SIZE = 1024;

export type SignatureTest = (bytes: Uint8Array) => boolean;

const startsWith =
  (pattern: RegExp): SignatureTest =>
  (bytes) =>
    pattern.test(asLatin1(bytes.subarray(0, 16)));

export const isGzip: SignatureTest = (bytes) =>
  bytes[0] === 0x1f && bytes[1] === 0x8b && (bytes[2] ?? 8) === 8;

export const zlibHeaderOf = ([method = 0, flags = 0]: Uint8Array): number => (method << 8) | flags;
/** Deflate with a window of up to 32 KiB, and a check that makes the two bytes a multiple of 31. */
export const isZlib: SignatureTest = (bytes) =>
  (zlibHeaderOf(bytes) & 0x8f00) === 0x0800 && zlibHeaderOf(bytes) % 31 === 0;

/** zstd and LZ4 share these frames, which hold no data. */
export const isSkippableFrame = startsWith(/^[\x50-\x5f]\x2a\x4d\x18/);
export const isZstdFrame = startsWith(/^\x28\xb5\x2f\xfd/);
export const isXz = startsWith(/^\xfd7zXZ\0/);
/** With the mark of a block or of the end, since `BZh9` could begin a text. */
export const isBzip2 = startsWith(/^BZh[1-9](1AY&SY|\x17rE8P\x90)/);
export const isLz4Frame = startsWith(/^\x04\x22\x4d\x18/);
export const isLegacyLz4 = startsWith(/^\x02\x21\x4c\x18/);
export const isMozillaLz4 = startsWith(/^mozLz40\0/);
export const isFramedSnappy = startsWith(/^\xff\x06\0\0sNaPpY/);
/** No signature, but nearly always the same settings, a round dictionary, and a size that is unknown or modest. */
export const isUsualLzma = startsWith(
  /^\x5d\0(\0[^\0]\0|\0\0[^\0]|[\x10\x20\x40\x80]\0\0)(\xff{8}|[^\0].{3}\0{4}|\0(?!\0{3}).{3}\0{4})\0/s,
);

function afterSkippableFrames(bytes: Uint8Array): Uint8Array {
  while (isSkippableFrame(bytes) && bytes.length >= 8)
    bytes = bytes.subarray(8 + Buffer.from(bytes.subarray(4, 8)).readUInt32LE());
  return bytes;
}

export const isZstd: SignatureTest = (bytes) => isZstdFrame(afterSkippableFrames(bytes));
export const isLz4: SignatureTest = (bytes) =>
  isLz4Frame(afterSkippableFrames(bytes)) || isLegacyLz4(bytes) || isMozillaLz4(bytes);

/** The size at the start of a Snappy block, and how many bytes spell it. */
export function snappySizeOf(bytes: Uint8Array): { size: number; width: number } | null {
  const width = bytes.subarray(0, 5).findIndex((byte) => byte < 0x80) + 1;
  const size = bytes.subarray(0, width).reduceRight((sum, byte) => 128 * sum + (byte & 0x7f), 0);
  return width > 0 ? { size, width } : null;
}

/** Raw Snappy begins with a literal, and grows by little. Text could pass for that, but has no controls. */
export function mayBeRawSnappy(bytes: Uint8Array): boolean {
  const header = snappySizeOf(bytes);
  if (
    !header ||
    header.size < 8 ||
    header.size > MAX_SNAPPY_RATIO * bytes.length ||
    bytes[header.width]! % 4 !== 0
  )
    return false;
  const isText = !/[\0-\x08\x0e-\x1f\x80-\xff]/.test(asLatin1(bytes.subarray(0, 512)));
  return !isText && bytes.length <= 1.01 * header.size + 8;
}

/** Raw deflate and Brotli can only be tried, which loads node:zlib. No compressor writes UTF-8 without controls. */
export function mayBeUnsigned(bytes: Uint8Array): boolean {
  const ends = asLatin1(bytes.subarray(0, END_SIZE)) + asLatin1(bytes.subarray(-END_SIZE));
  return bytes.length < SHORTEST_SURE_TEXT || /[\0-\x08\x0b\x0c\x0e-\x1f]/.test(ends) || !isUtf8(bytes);
}
