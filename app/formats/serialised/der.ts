import { isUtf8 } from 'node:buffer';
import type { Cursor } from './cursor';
import { Fields, fields, type Value } from './json';

const CLASSES = ['UNIVERSAL ', 'APPLICATION ', '', 'PRIVATE '];
const [CONSTRUCTED, INDEFINITE] = [0x20, 0x80];
/** With these bits set, a tag's number is in the bytes that follow. */
export const LONG_TAG = 0x1f;
/** Longer numbers are keys and serial numbers, which are known by their hex. */
const LONGEST_NUMBER = 8;
const LONGEST_IDENTIFIER = 128;
const BITS = { knownType: 3, fit: 6, identifier: 6 };

/** Null where the content does not suit its type, and is shown as hex. */
type Show = (content: Buffer) => Value;

const text: Show = (content) => (isUtf8(content) ? content.toString() : null);
const integer: Show = (content) =>
  content.length > 0 && content.length <= LONGEST_NUMBER
    ? BigInt.asIntN(8 * content.length, BigInt(`0x${content.toString('hex')}`))
    : null;

const TYPES: Record<number, readonly [string, Show?]> = {
  1: ['BOOLEAN', (content) => (content.length === 1 ? content[0] !== 0 : null)],
  2: ['INTEGER', integer],
  3: [
    'BIT STRING',
    (content) =>
      content.length > 0 ? fields({ unusedBits: content[0]!, $hex: content.toString('hex', 1) }) : null,
  ],
  4: ['OCTET STRING'],
  5: ['NULL'],
  6: ['OBJECT IDENTIFIER', dottedIdentifier],
  10: ['ENUMERATED', integer],
  12: ['UTF8String', text],
  16: ['SEQUENCE'],
  17: ['SET'],
  18: ['NumericString', text],
  19: ['PrintableString', text],
  20: ['TeletexString', text],
  22: ['IA5String', text],
  23: ['UTCTime', text],
  24: ['GeneralizedTime', text],
  26: ['VisibleString', text],
  27: ['GeneralString', text],
  28: ['UniversalString'],
  30: [
    'BMPString',
    (content) => (content.length % 2 ? null : Buffer.from(content).swap16().toString('utf16le')),
  ],
};

/** What stands before an element's content. */
export interface DerHeader {
  number: number;
  isUniversal: boolean;
  isConstructed: boolean;
  /** `INTEGER`, or `[APPLICATION 1]` for a type that is not known. */
  name: string;
  isKnown: boolean;
  /** Undefined for BER's open length. */
  length: number | undefined;
}

export function readDerHeader(cursor: Cursor): DerHeader {
  const first = cursor.byte();
  if (first === 0) throw cursor.invalid('no element starts with 00');
  const number = (first & LONG_TAG) === LONG_TAG ? longTag(cursor) : first & LONG_TAG;
  const isUniversal = first >> 6 === 0;
  const known = isUniversal ? TYPES[number]?.[0] : undefined;
  return {
    number,
    isUniversal,
    isConstructed: (first & CONSTRUCTED) !== 0,
    name: known ?? `[${CLASSES[first >> 6]}${number}]`,
    isKnown: known !== undefined,
    length: lengthOf(cursor, first),
  };
}

/** X.690. Each element is an object with its type as the one key. BER's open lengths, as in PKCS #7, are read too. */
export function readDer(cursor: Cursor): Value {
  const { number, isConstructed, name, isKnown, length } = readDerHeader(cursor);
  const show = isKnown ? TYPES[number]![1] : undefined;
  if (isKnown) cursor.evidence += BITS.knownType;
  if (isConstructed) return new Fields([[name, children(cursor, length)]]);
  const content = cursor.take(length!);
  const shown = show?.(content) ?? null;
  if (shown !== null && show === dottedIdentifier) cursor.evidence += BITS.identifier;
  if (name === 'INTEGER' && isShortest(content)) cursor.evidence += BITS.knownType;
  const isNull = name === 'NULL' && length === 0;
  return new Fields([[name, isNull ? null : (shown ?? fields({ $hex: content.toString('hex') }))]]);
}

/** And positive, as nearly all are. */
const isShortest = ([first = 0xff, second = 0xff]: Buffer): boolean =>
  first === 0 ? second >= 0x80 : first < 0x80;

function children(cursor: Cursor, length: number | undefined): Value[] {
  function isOpen(): boolean {
    if (cursor.unsigned(2) === 0) return false;
    cursor.at -= 2;
    return true;
  }
  const hasNext = length === undefined ? isOpen : (): boolean => cursor.hasMore;
  const values = cursor.list(hasNext, readDer, length);
  if (values.length > 0) cursor.evidence += BITS.fit;
  return values;
}

function longTag(cursor: Cursor): number {
  for (let number = 0; number < 2 ** 32;) {
    const byte = cursor.byte();
    number = 128 * number + (byte & 0x7f);
    if (byte < 0x80) return number;
  }
  throw cursor.invalid('a tag is too long');
}

function lengthOf(cursor: Cursor, tag: number): number | undefined {
  const first = cursor.byte();
  if (first < INDEFINITE) return first;
  if (first === INDEFINITE && tag & CONSTRUCTED) return undefined;
  if (first === INDEFINITE || first > INDEFINITE + 4) throw cursor.invalid('a length is impossible');
  return Number(cursor.unsigned(first - INDEFINITE));
}

/** `2.5.4.3`, or null where the content is no object identifier. */
export function dottedIdentifier(content: Buffer): string | null {
  if (content.length === 0 || content.length > LONGEST_IDENTIFIER || content.at(-1)! >= 0x80) return null;
  const arcs = [0n];
  for (const byte of content) {
    arcs.push((arcs.pop()! << 7n) | BigInt(byte & 0x7f));
    if (byte < 0x80) arcs.push(0n);
  }
  // The first number holds two arcs.
  const root = arcs[0]! < 80n ? arcs[0]! / 40n : 2n;
  return [root, arcs[0]! - 40n * root, ...arcs.slice(1, -1)].join('.');
}
