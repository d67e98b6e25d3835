import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { copyOf, type Chunks } from '../bytes/chunks';
import { HASH_NAMES, type Digest, type HashName } from './catalogue';

interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

function crc32Hasher(): Hasher {
  let value = 0;
  return {
    // Given no bytes, zlib may start again from zero.
    update: (bytes) => bytes.length > 0 && (value = crc32(bytes, value)),
    digest: () => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value),
  };
}

/** Every digest asked for, in that order, from one pass. */
export async function hashChunks(
  input: Chunks,
  algorithms: readonly HashName[] = HASH_NAMES,
): Promise<Digest[]> {
  const hashers = algorithms.map((name): Hasher => (name === 'crc32' ? crc32Hasher() : createHash(name)));
  for await (const chunk of input) {
    for (const hasher of hashers) hasher.update(chunk);
  }
  return algorithms.map((algorithm, index) => ({ algorithm, bytes: copyOf(hashers[index]!.digest()) }));
}

export async function hasDigest(input: Chunks, { algorithm, bytes }: Digest): Promise<boolean> {
  const [actual] = await hashChunks(input, [algorithm]);
  return Buffer.compare(actual!.bytes, bytes) === 0;
}
