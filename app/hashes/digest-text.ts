import { usageError } from '../errors';
import { countOf, hex } from '../numbers';
import { HASH_NAMES, HASHES, type Digest } from './catalogue';

export const DIGEST_STYLES = ['hex', 'base64'] as const;

export type DigestStyle = (typeof DIGEST_STYLES)[number];

/** `SHA256 (name) = `, `sha256:` and the `sha256-` of an integrity attribute. */
const LABEL = /^\\?(?:md5|sha2?-?(?:1|256|512)|crc-?32)(?: ?\(.*\) ?= ?|[:=-] ?| +)/i;

export function formatDigest({ bytes }: Digest, style: DigestStyle): string {
  if (style === 'base64') return btoa(String.fromCharCode(...bytes));
  return Array.from(bytes, (byte) => hex(byte, 2))
    .join('')
    .toLowerCase();
}

/** Reads hex or base64, alone or in a line that a checksum tool wrote. Its length tells the algorithm. */
export function parseDigest(text: string): Digest {
  const value = text
    .trim()
    .replace(LABEL, '')
    .replace(/^(\\|0x|["'])|["']$/gi, '');
  const [firstWord = ''] = value.split(/\s/, 1);
  const readings = [fromHex(value.replace(/[\s:-]/g, '')), fromHex(firstWord) ?? fromBase64(firstWord)];
  for (const bytes of readings) {
    const algorithm = HASH_NAMES.find((name) => HASHES[name].size === bytes?.length);
    if (algorithm) return { algorithm, bytes: bytes! };
  }
  const sizes = HASH_NAMES.map((name) => `${2 * HASHES[name].size} for ${HASHES[name].label}`).join(', ');
  const found = /^[\da-f]+$/i.test(firstWord)
    ? `This has ${countOf(firstWord.length, 'hex digit')}`
    : 'This is no digest';
  throw usageError(`${found}. A digest has ${sizes}, or is the same bytes in base64.`);
}

function fromHex(text: string): Uint8Array | null {
  return /^([\da-f]{2})+$/i.test(text)
    ? Uint8Array.from(text.match(/../g)!, (pair) => parseInt(pair, 16))
    : null;
}

function fromBase64(text: string): Uint8Array | null {
  const digits = text
    .replace(/={1,2}$/, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  // Only hex digits, but an odd number: a hex digest that lost one.
  if (!/^[A-Za-z\d+/]+$/.test(digits) || digits.length % 4 === 1 || /^[\da-f]+$/i.test(text)) return null;
  return Uint8Array.from(atob(digits), (character) => character.charCodeAt(0));
}
