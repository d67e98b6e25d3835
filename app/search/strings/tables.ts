import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import { writeUtf8 } from '../../encodings/codecs/utf8';
import { isPrintable } from './printable';

// The kernels' tables are indexed by two neighbouring bytes, the first in the low half.

/** The kernel has the same numbers. */
export const READS = { utf8: 1, page: 2, little: 4, big: 8 } as const;
const FLAGS = { single: 1, double: 2, longer: 16, third: 32 } as const;
/** A byte order's flag marks a likely unit. Shifted by this, it marks a telling one: a heavy one, or a terminator. */
const TELLING_SHIFT = 4;
const TELLING_WEIGHT = 5;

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

/** Four bytes an entry: the character as UTF-8, then its size there plus four times its size as read. Or zeros. */
export function transcodingTable(encoding: EncodingName): Uint8Array {
  const reader = createReader(encoding);
  const table = new Uint8Array(4 * 0x10000);
  const bytes = new Uint8Array(2);
  for (let pair = 0, at = 0; pair < 0x10000; pair++, at += 4) {
    bytes[0] = pair;
    bytes[1] = pair >> 8;
    const size = reader.read(bytes, 0);
    if (reader.code > 0xffff || reader.mark || !isPrintable(reader.code)) continue;
    table[at + 3] = writeUtf8(reader.code, table, at) - at + 4 * size;
  }
  return table;
}

/** What each two bytes could begin: a character of some size, the rest of a long one, or a likely unit of UTF-16. */
export function pairFlags(reads: number, page: Uint8Array | null, weights: Int8Array | null): Uint8Array {
  const flags = new Uint8Array(0x10000);
  const [utf8, little, big] = [reads & READS.utf8, reads & READS.little, reads & READS.big];
  const bySize = [0, FLAGS.single, FLAGS.double, FLAGS.longer, FLAGS.longer];
  for (let pair = 0; pair < flags.length; pair++) {
    const first = pair & 0xff;
    const second = pair >> 8;
    let bits = utf8 ? utf8Flags(first, second) : 0;
    if (page) bits |= bySize[page[pair]!]! | (first > 0x80 ? FLAGS.third : 0);
    if (weights) bits |= wideFlags(pair, weights, little) | wideFlags((first << 8) | second, weights, big);
    flags[pair] = bits;
  }
  return flags;
}

function wideFlags(unit: number, weights: Int8Array, order: number): number {
  const isTelling = weights[unit]! >= TELLING_WEIGHT || unit === 0 || unit === 0x0a || unit === 0x0d;
  return (weights[unit]! > 0 ? order : 0) | (isTelling ? order << TELLING_SHIFT : 0);
}

function utf8Flags(first: number, second: number): number {
  if (first < 0x80) return isPrintable(first) ? FLAGS.single : 0;
  if (first < 0xc0) return FLAGS.third;
  if (first < 0xc2 || first > 0xf0 || second >> 6 !== 2) return 0;
  return first < 0xe0 ? FLAGS.double : FLAGS.longer;
}
