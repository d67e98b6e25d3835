export const HASHES = {
  md5: { label: 'MD5', size: 16 },
  sha1: { label: 'SHA-1', size: 20 },
  sha256: { label: 'SHA-256', size: 32 },
  sha512: { label: 'SHA-512', size: 64 },
  crc32: { label: 'CRC32', size: 4 },
} as const;

export type HashName = keyof typeof HASHES;

export const HASH_NAMES = Object.keys(HASHES) as readonly HashName[];

export interface Digest {
  algorithm: HashName;
  bytes: Uint8Array;
}
