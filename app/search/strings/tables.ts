import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import { isPrintable } from './printable';

// The kernel's tables are indexed by two neighbouring bytes, the first in the low half.

/** The kernel has the same numbers. */
export const READS = { utf8: 1, page: 2, little: 4, big: 8 } as const;
const STARTS = 1;
const LINKS = 2;

/** The size of the printable character that each two bytes begin, or 0. */
export function pageSizes(encoding: EncodingName): Uint8Array {
  const reader = createReader(encoding);
  const sizes = new Uint8Array(0x10000);
  // A longer code is judged by the first of its row: these endings complete one in EUC-JP and in GB18030.
  const bytes = Uint8Array.of(0, 0, encoding === 'euc-jp' ? 0xb0 : 0x81, 0x30);
  const distinct = ENCODINGS[encoding].family === 'single-byte' ? 0x100 : 0x10000;
  for (let pair = 0; pair < distinct; pair++) {
    bytes[0] = pair;
    bytes[1] = pair >> 8;
    const size = reader.read(bytes, 0);
    if (isPrintable(reader.code)) sizes[pair] = size;
  }
  for (let done = distinct; done < sizes.length; done *= 2) sizes.copyWithin(done, 0, done);
  return sizes;
}

/** What each two bytes could be: the start of a string, neighbours in one, or a likely unit of UTF-16. */
export function pairFlags(reads: number, page: Uint8Array | null, weights: Int8Array | null): Uint8Array {
  const flags = new Uint8Array(0x10000);
  const [utf8, little, big] = [reads & READS.utf8, reads & READS.little, reads & READS.big];
  const inPage = new Uint8Array(0x100);
  for (let pair = 0; page && pair < flags.length; pair++) {
    if (page[pair]! > 0) inPage[pair & 0xff] = 1;
    if (page[pair]! > 1) inPage[pair >> 8] = 1;
    if (page[pair]! > 2) inPage.fill(1, 0x81, 0xff);
  }
  for (let pair = 0; pair < flags.length; pair++) {
    const first = pair & 0xff;
    const second = pair >> 8;
    let bits = utf8 ? utf8Flags(first, second) : 0;
    if (page) bits |= (page[pair] ? STARTS : 0) | (inPage[first]! & inPage[second]! ? LINKS : 0);
    if (weights && weights[pair]! > 0) bits |= little;
    if (weights && weights[(first << 8) | second]! > 0) bits |= big;
    flags[pair] = bits;
  }
  return flags;
}

const isAsciiText = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || byte === 0x09;
const isLead = (byte: number): boolean => byte >= 0xc2 && byte <= 0xf0;

function utf8Flags(first: number, second: number): number {
  const isTrail = second >> 6 === 2;
  const isStart = isAsciiText(second) || isLead(second);
  if (first < 0x80) return isAsciiText(first) ? STARTS | (isStart ? LINKS : 0) : 0;
  if (first < 0xc0) return isTrail || isStart ? LINKS : 0;
  return isLead(first) && isTrail ? STARTS | LINKS : 0;
}
