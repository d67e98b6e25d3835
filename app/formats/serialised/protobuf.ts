import { isUtf8 } from 'node:buffer';
import { Fault, type Cursor } from './cursor';
import { binary, Fields, fields, float, type Value } from './json';

const WIRE = { varint: 0, fixed64: 1, sized: 2, group: 3, groupEnd: 4, fixed32: 5 };
const MAX_FIELD_NUMBER = 2 ** 29 - 1;
const LINE_FEED = 0x0a;

/** Encoders write fields in order, and schemas number them from 1 with few gaps. */
const BITS = { nextField: 4, disorder: -12, fit: 2, bytes: -3 };

const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 0x20 && byte !== 0x1b);
const isInText = (byte: number): boolean => !isControl(byte) && byte < 0x80;

/** Without its schema, a message shows only the numbers of its fields. One that repeats gives a list. */
export function readProtobuf(cursor: Cursor): Value {
  const message = readMessage(cursor);
  // Any table of small numbers reads as fields, and so does a length with its string.
  if (cursor.strings === 0) cursor.evidence = Math.min(0, cursor.evidence);
  if (message.entries.length === 1 && typeof message.entries[0]![1] === 'string') cursor.evidence = 0;
  return message;
}

function readMessage(cursor: Cursor, group?: number): Fields {
  const values = new Map<number, Value[]>();
  for (let previous = 0; group !== undefined || cursor.hasMore;) {
    const start = cursor.at;
    const tag = Number(varint(cursor));
    const [number, wire] = [Math.floor(tag / 8), tag % 8];
    if (wire === WIRE.groupEnd && number === group) break;
    if (number === 0 || number > MAX_FIELD_NUMBER || wire === WIRE.groupEnd || wire > WIRE.fixed32)
      throw cursor.invalid("a field's tag is impossible", start);
    const gap = number - previous;
    cursor.evidence += gap < 0 || gap > 1000 ? BITS.disorder : gap > 0 && gap <= 3 ? BITS.nextField : 0;
    previous = number;
    if (!values.has(number)) values.set(number, []);
    const { evidence } = cursor;
    values.get(number)!.push(cursor.item(readValue(cursor, wire, number)));
    // Any two letters of a text read as a tag and a length, and the text after them as a string.
    const isString = typeof values.get(number)!.at(-1) === 'string';
    if (isString && cursor.bytes.subarray(start, start + 2).every(isInText)) cursor.evidence = evidence;
  }
  return new Fields([...values].map(([number, all]) => [String(number), all.length > 1 ? all : all[0]!]));
}

function readValue(cursor: Cursor, wire: number, number: number): Value {
  if (wire === WIRE.varint) return BigInt.asIntN(64, varint(cursor));
  if (wire === WIRE.group) return cursor.inside(() => readMessage(cursor, number));
  if (wire === WIRE.sized) return readSized(cursor, Number(varint(cursor)));
  const bytes = cursor.take(wire === WIRE.fixed32 ? 4 : 8);
  return wire === WIRE.fixed32
    ? fields({ $fixed32: bytes.readUInt32LE(), $float: float(bytes.readFloatLE()) })
    : fields({ $fixed64: bytes.readBigUInt64LE(), $double: float(bytes.readDoubleLE()) });
}

/** Text, a message or bytes: only the schema could tell for certain. */
function readSized(cursor: Cursor, size: number): Value {
  const { at, evidence, strings } = cursor;
  const bytes = cursor.take(size);
  const isText = !bytes.some(isControl) && isUtf8(bytes);
  cursor.at = at;
  // A line feed is also the tag of a first field that is sized.
  if (!isText || bytes[0] === LINE_FEED) {
    try {
      const message = cursor.inside(() => readMessage(cursor), size);
      // Short bytes often read as fields by chance, but then in no order.
      if (cursor.evidence >= evidence) {
        cursor.evidence += BITS.fit;
        return message;
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
    Object.assign(cursor, { at, evidence, strings });
  }
  if (isText) return size > 0 ? cursor.text(size) : '';
  cursor.evidence += BITS.bytes;
  return binary(cursor.take(size));
}

function varint(cursor: Cursor): bigint {
  let value = 0n;
  for (let shift = 0n; shift < 70n; shift += 7n) {
    const byte = cursor.byte();
    value |= BigInt(byte & 0x7f) << shift;
    if (byte < 0x80 && value >> 64n === 0n) return value;
  }
  throw cursor.invalid('a number is longer than 64 bits');
}
