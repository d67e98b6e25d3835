import { hex } from '../../numbers';
import type { Cursor, Reader } from './cursor';
import { base64Of, Fields, fields, float, isoTime, type Value } from './json';

/** A length of four bytes that fits. */
const LENGTH_BITS = 24;
const OLD_BINARY = 2;

/** By type, as MongoDB's relaxed Extended JSON. */
const READERS: Record<number, Reader> = {
  0x01: (cursor) => float(cursor.take(8).readDoubleLE()),
  0x02: string,
  0x03: readBson,
  0x04: (cursor) => readBson(cursor).entries.map(([, value]) => value),
  0x05: binary,
  0x06: () => fields({ $undefined: true }),
  0x07: objectId,
  0x08: (cursor) => cursor.byte() !== 0,
  0x09: date,
  0x0a: () => null,
  0x0b: (cursor) => fields({ $regularExpression: fields({ pattern: name(cursor), options: name(cursor) }) }),
  0x0c: (cursor) => fields({ $dbPointer: fields({ $ref: string(cursor), $id: objectId(cursor) }) }),
  0x0d: (cursor) => fields({ $code: string(cursor) }),
  0x0e: (cursor) => fields({ $symbol: string(cursor) }),
  0x0f: codeWithScope,
  0x10: (cursor) => cursor.take(4).readInt32LE(),
  0x11: timestamp,
  0x12: (cursor) => cursor.take(8).readBigInt64LE(),
  0x13: (cursor) => fields({ $numberDecimal: decimalOf(cursor.take(16)) }),
  0x7f: () => fields({ $maxKey: 1 }),
  0xff: () => fields({ $minKey: 1 }),
};

export function readBson(cursor: Cursor): Fields {
  return cursor.inside(
    () => {
      const entries: [string, Value][] = [];
      for (let type; (type = cursor.byte()) !== 0;) {
        const read = READERS[type];
        if (!read) throw cursor.invalid(`no type has the number ${hex(type, 2)}`);
        const key = name(cursor);
        if (key === '') cursor.evidence -= LENGTH_BITS;
        entries.push([key, cursor.item(read(cursor))]);
      }
      if (cursor.hasMore) throw cursor.invalid('a document ends before its length');
      if (entries.length > 0) cursor.evidence += LENGTH_BITS;
      return new Fields(entries);
    },
    lengthOf(cursor, 5) - 4,
  );
}

function lengthOf(cursor: Cursor, least: number): number {
  const length = cursor.take(4).readInt32LE();
  if (length < least) throw cursor.invalid('a length is impossible', cursor.at - 4);
  return length;
}

function textBeforeZero(cursor: Cursor, size: number): string {
  const text = cursor.text(size);
  if (cursor.byte() !== 0) throw cursor.invalid('a string does not end with a zero');
  return text;
}

function name(cursor: Cursor): string {
  const end = cursor.bytes.indexOf(0, cursor.at);
  return textBeforeZero(cursor, (end < 0 ? cursor.bytes.length + 1 : end) - cursor.at);
}

function string(cursor: Cursor): string {
  return textBeforeZero(cursor, lengthOf(cursor, 1) - 1);
}

function objectId(cursor: Cursor): Value {
  return fields({ $oid: cursor.take(12).toString('hex') });
}

function binary(cursor: Cursor): Value {
  const size = lengthOf(cursor, 0);
  const type = cursor.byte();
  const base64 = base64Of(cursor.take(size).subarray(type === OLD_BINARY ? 4 : 0));
  return fields({ $binary: fields({ base64, subType: hex(type, 2).toLowerCase() }) });
}

function date(cursor: Cursor): Value {
  const milliseconds = cursor.take(8).readBigInt64LE();
  const time = milliseconds >= 0 ? isoTime(Number(milliseconds)) : null;
  return fields({ $date: time?.replace('.000', '') ?? fields({ $numberLong: String(milliseconds) }) });
}

function codeWithScope(cursor: Cursor): Value {
  cursor.skip(4);
  return fields({ $code: string(cursor), $scope: readBson(cursor) });
}

function timestamp(cursor: Cursor): Value {
  const bytes = cursor.take(8);
  return fields({ $timestamp: fields({ t: bytes.readUInt32LE(4), i: bytes.readUInt32LE() }) });
}

/** IEEE 754 decimal128, with a binary coefficient. */
function decimalOf(bytes: Buffer): string {
  const bits = (bytes.readBigUInt64LE(8) << 64n) | bytes.readBigUInt64LE();
  const sign = bytes[15]! >> 7 ? '-' : '';
  const special = (bytes[15]! >> 2) & 31;
  if (special >= 30) return special === 31 ? 'NaN' : `${sign}Infinity`;
  // A coefficient of over 34 digits counts as zero, and the second layout holds no other.
  const isSecondLayout = special >= 24;
  const exponent = Number((bits >> (isSecondLayout ? 111n : 113n)) & 0x3fffn) - 6176;
  const coefficient = BigInt.asUintN(113, bits);
  const digits = isSecondLayout || coefficient >= 10n ** 34n ? '0' : String(coefficient);
  const magnitude = exponent + digits.length - 1;
  if (exponent > 0 || magnitude < -6)
    return `${sign}${digits.replace(/^.(?=.)/, '$&.')}E${magnitude < 0 ? '' : '+'}${magnitude}`;
  const padded = digits.padStart(1 - exponent, '0');
  return sign + (exponent === 0 ? padded : `${padded.slice(0, exponent)}.${padded.slice(exponent)}`);
}
