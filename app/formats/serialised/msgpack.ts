import { hex } from '../../numbers';
import type { Cursor } from './cursor';
import { base64Of, binary, fields, float, isoTime, type Value } from './json';

const TIMESTAMP = -1;

export function readMsgpack(cursor: Cursor): Value {
  const type = cursor.byte();
  // Each run of types doubles the width of its number.
  const sizeAfter = (first: number, width = 1): number => Number(cursor.unsigned(width << (type - first)));
  const upTo = (count: number) => (index: number) => index < count;
  if (type < 0x80) return type;
  if (type >= 0xe0) return type - 256;
  if (type < 0x90) return cursor.map(upTo(type & 15), readMsgpack);
  if (type < 0xa0) return cursor.list(upTo(type & 15), readMsgpack);
  if (type < 0xc0) return cursor.text(type & 31);
  if (type === 0xc1) throw cursor.invalid(`no value starts with ${hex(type)}`);
  if (type <= 0xc3) return type === 0xc0 ? null : type === 0xc3;
  if (type <= 0xc6) return binary(cursor.take(sizeAfter(0xc4)));
  if (type <= 0xc9) return extension(cursor, sizeAfter(0xc7));
  if (type === 0xca) return float(cursor.take(4).readFloatBE());
  if (type === 0xcb) return float(cursor.take(8).readDoubleBE());
  if (type <= 0xcf) return cursor.unsigned(1 << (type - 0xcc));
  if (type <= 0xd3) return BigInt.asIntN(8 << (type - 0xd0), BigInt(cursor.unsigned(1 << (type - 0xd0))));
  if (type <= 0xd8) return extension(cursor, 1 << (type - 0xd4));
  if (type <= 0xdb) return cursor.text(sizeAfter(0xd9));
  if (type <= 0xdd) return cursor.list(upTo(sizeAfter(0xdc, 2)), readMsgpack);
  return cursor.map(upTo(sizeAfter(0xde, 2)), readMsgpack);
}

function extension(cursor: Cursor, size: number): Value {
  const type = cursor.take(1).readInt8();
  const data = cursor.take(size);
  const time = type === TIMESTAMP ? timeOf(data) : null;
  return fields(time ? { $date: time } : { $extension: type, $base64: base64Of(data) });
}

function timeOf(data: Buffer): string | null {
  if (![4, 8, 12].includes(data.length)) return null;
  const first = data.readUInt32BE();
  const [seconds, nanoseconds] =
    data.length === 4
      ? [first, 0]
      : data.length === 8
        ? [(first & 3) * 2 ** 32 + data.readUInt32BE(4), first >>> 2]
        : [Number(data.readBigInt64BE(4)), first];
  const fraction = nanoseconds > 0 ? `.${String(nanoseconds).padStart(9, '0')}` : '';
  return nanoseconds < 1e9 ? (isoTime(1000 * seconds)?.replace('.000', fraction) ?? null) : null;
}
