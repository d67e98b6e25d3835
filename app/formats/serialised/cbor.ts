import { hex } from '../../numbers';
import type { Cursor } from './cursor';
import { binary, fields, float, type Value } from './json';

const MAJOR = { unsigned: 0, negative: 1, bytes: 2, text: 3, list: 4, map: 5, tag: 6, simple: 7 };
const [INDEFINITE, BREAK] = [31, 0xff];
const TAGS = { positive: 2, negative: 3, selfDescribed: 55799 };
/** Longer numbers are slow to write in decimal, and stay bytes. */
const LONGEST_NUMBER = 1024;
const SELF_DESCRIBED_BITS = 24;

/** RFC 8949. */
export function readCbor(cursor: Cursor): Value {
  const first = cursor.byte();
  const [major, info] = [first >> 5, first & 31];
  if (info === INDEFINITE && major >= MAJOR.bytes && major <= MAJOR.map) return indefinite(cursor, major);
  if (major === MAJOR.simple && info >= 25 && info <= 27) return float(readFloat(cursor, info));
  const number = argumentOf(cursor, first);
  const hasNext = (index: number): boolean => index < number;
  if (major === MAJOR.unsigned) return number;
  if (major === MAJOR.negative) return typeof number === 'number' ? -1 - number : -1n - number;
  if (major === MAJOR.bytes) return binary(cursor.take(Number(number)));
  if (major === MAJOR.text) return cursor.text(Number(number));
  if (major === MAJOR.list) return cursor.list(hasNext, readCbor);
  if (major === MAJOR.map) return cursor.map(hasNext, readCbor);
  if (major === MAJOR.tag) return cursor.inside(() => tagged(cursor, number));
  return info === 22 ? null : info === 20 || info === 21 ? info === 21 : fields({ $simple: number });
}

function argumentOf(cursor: Cursor, first: number): number | bigint {
  const info = first & 31;
  if (info > 27) throw cursor.invalid(`no value starts with ${hex(first, 2)}`);
  return info < 24 ? info : cursor.unsigned(1 << (info - 24));
}

function readFloat(cursor: Cursor, info: number): number {
  if (info > 25) return info === 26 ? cursor.take(4).readFloatBE() : cursor.take(8).readDoubleBE();
  const half = Number(cursor.unsigned(2));
  const [sign, exponent, fraction] = [half >> 15 ? -1 : 1, (half >> 10) & 31, half & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

function indefinite(cursor: Cursor, major: number): Value {
  function hasNext(): boolean {
    if (cursor.byte() === BREAK) return false;
    cursor.at--;
    return true;
  }
  if (major === MAJOR.list) return cursor.list(hasNext, readCbor);
  if (major === MAJOR.map) return cursor.map(hasNext, readCbor);
  const pieces: Buffer[] = [];
  while (hasNext()) {
    const first = cursor.byte();
    if (first >> 5 !== major) throw cursor.invalid('a string has a piece of another type');
    const size = Number(argumentOf(cursor, first));
    pieces.push(cursor.item(major === MAJOR.text ? Buffer.from(cursor.text(size)) : cursor.take(size)));
  }
  return major === MAJOR.text ? Buffer.concat(pieces).toString() : binary(Buffer.concat(pieces));
}

function tagged(cursor: Cursor, tag: number | bigint): Value {
  if (tag === TAGS.selfDescribed) {
    cursor.evidence += SELF_DESCRIBED_BITS;
    return readCbor(cursor);
  }
  const first = cursor.bytes[cursor.at] ?? 0;
  if (
    (tag !== TAGS.positive && tag !== TAGS.negative) ||
    first >> 5 !== MAJOR.bytes ||
    (first & 31) === INDEFINITE
  )
    return fields({ $tag: tag, value: readCbor(cursor) });
  const digits = cursor.take(Number(argumentOf(cursor, cursor.byte())));
  if (digits.length > LONGEST_NUMBER) return fields({ $tag: tag, value: binary(digits) });
  const number = BigInt(`0x0${digits.toString('hex')}`);
  return tag === TAGS.positive ? number : -1n - number;
}
