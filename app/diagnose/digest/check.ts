import { chunksOf } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { HASHES, type Digest, type HashName } from '../../hashes/catalogue';
import { hasDigest } from '../../hashes/hash';

export interface DigestCheck {
  algorithm: HashName;
  matches: boolean;
  /** A sentence or two. */
  message: string;
  /** The recipe that makes the data match, where one is known. */
  fix: string | null;
}

/** `encoding` says how to read the data as text, should it not match. It is detected unless given. */
export async function checkDigest(
  source: ByteSource,
  digest: Digest,
  encoding?: EncodingName,
): Promise<DigestCheck> {
  const { algorithm } = digest;
  const { label } = HASHES[algorithm];
  if (await hasDigest(chunksOf(source), digest)) {
    return { algorithm, matches: true, message: `The ${label} matches.`, fix: null };
  }
  const variant = await (await import('./variants')).findMatchingVariant(source, digest, encoding);
  const message = `The ${label} does not match.${variant ? ` It would match this text ${variant.description}.` : ''}`;
  return { algorithm, matches: false, message, fix: variant?.recipe ?? null };
}
