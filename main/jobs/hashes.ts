import { chunksOf } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { Digest } from '@app/hashes/catalogue';
import { checkDigest, type DigestCheck } from '@app/diagnose/digest/check';
import { parseDigest } from '@app/hashes/digest-text';
import { hashChunks } from '@app/hashes/hash';
import type { Params } from '@app/contract/protocol';

export function all(source: ByteSource): Promise<Digest[]> {
  return hashChunks(chunksOf(source));
}

export function check(source: ByteSource, { digest, encoding }: Params<'hash.check'>): Promise<DigestCheck> {
  return checkDigest(source, parseDigest(digest), encoding);
}
