// The way back from what the inspector shows to bytes.
import { valuesAt } from '@app/bytes/values';
import { usageError } from '@app/errors';
import { NUMBER_TYPES, numberBytes } from '@app/search/find/number';

/** `old` is what lies at the cursor. The result is big-endian. */
type Writer = (text: string, old: Uint8Array) => Uint8Array;

const DAY_MS = 86_400_000;
const MAX_LEB128_BYTES = 10;

function bits(text: string): Uint8Array {
  if (!/^[01]{1,8}$/.test(text)) throw usageError('Give up to eight binary digits, such as 01000001.');
  return Uint8Array.of(parseInt(text, 2));
}

/** NaN is shown, so it can be written too; nobody would look for it. */
function float(type: 'float32' | 'float64'): Writer {
  const nan =
    type === 'float32' ? numberBytes('0x7FC00000', 'uint32') : numberBytes('0x7FF8000000000000', 'uint64');
  return (text) => (/^nan$/i.test(text) ? nan : numberBytes(text, type));
}

function float16(text: string, old: Uint8Array): Uint8Array {
  const double = new DataView(float('float64')(text, old).buffer);
  const size = Math.abs(double.getFloat64(0));
  const exponent = Math.max(-14, ((double.getUint16(0) >> 4) % 2048) - 1023);
  const exact = size / 2 ** (exponent - 10);
  const rounded = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  const finite = (exponent + 14) * 1024 + rounded;
  if (Number.isFinite(size) && (finite >= 0x7c00 || (finite === 0 && size > 0)))
    throw usageError('That does not fit in float16.');
  const magnitude = Number.isFinite(size) ? finite : Number.isNaN(size) ? 0x7e00 : 0x7c00;
  return Uint8Array.of((double.getUint8(0) & 0x80) | (magnitude >> 8), magnitude);
}

/** How many bytes the LEB128 number at the start takes; 0 if there is none. */
function leb128Length(bytes: Uint8Array): number {
  return bytes.subarray(0, MAX_LEB128_BYTES).findIndex((byte) => byte < 0x80) + 1;
}

/** Padded to the length of the number that is there, so that what follows stays in place. */
function leb128(signed: boolean): Writer {
  return (text, old) => {
    const word = new DataView(numberBytes(text, signed ? 'int64' : 'uint64').buffer);
    const value = signed ? word.getBigInt64(0) : word.getBigUint64(0);
    let length = Math.max(1, leb128Length(old));
    while ((signed ? BigInt.asIntN : BigInt.asUintN)(7 * length, value) !== value) length++;
    return Uint8Array.from(
      { length },
      (_, at) => Number((value >> BigInt(7 * at)) & 0x7fn) | (at < length - 1 ? 0x80 : 0),
    );
  };
}

function guid(text: string): Uint8Array {
  const digits = text.replace(/^\{(.*)\}$/, '$1').replaceAll('-', '');
  if (!/^[\da-f]{32}$/i.test(digits))
    throw usageError('Give a GUID, such as 123E4567-E89B-12D3-A456-426614174000.');
  return Uint8Array.from(digits.match(/../g)!, (pair) => parseInt(pair, 16));
}

/** The bytes must read back as the time that was typed; `holds` says why they may not. */
function time(label: string, holds: string, write: (date: Date) => Uint8Array): Record<string, Writer> {
  const writer: Writer = (text) => {
    const [, day, minute = '00:00', second = ':00'] =
      /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d(?:\.\d{1,3})?)?Z?)?$/.exec(text) ?? [];
    const date = new Date(`${day}T${minute}${second}Z`);
    if (!day || !date.toJSON()?.startsWith(day))
      throw usageError('Give a date and time, such as 2024-02-29 13:45:00.');
    const bytes = write(date);
    const readBack = valuesAt(bytes).find((value) => value.label === label)!.big;
    if (Date.parse(`${readBack?.replace(' ', 'T')}Z`) !== date.getTime())
      throw usageError(`${label} holds ${holds}.`);
    return bytes;
  };
  return { [label]: writer };
}

function wrapped(value: bigint, width: 32 | 64): Uint8Array {
  return numberBytes(String(BigInt.asUintN(width, value)), `uint${width}`);
}

function dosBytes(date: Date): Uint8Array {
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return wrapped(
    BigInt(
      (day << 16) | (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1),
    ),
    32,
  );
}

/** Before its first day the fraction still counts forwards. */
function oleBytes(date: Date): Uint8Array {
  const days = (date.getTime() - Date.UTC(1899, 11, 30)) / DAY_MS;
  return numberBytes(String(days < 0 ? 2 * Math.floor(days) - days : days), 'float64');
}

const WRITERS: Record<string, Writer> = {
  bits,
  ...Object.fromEntries(NUMBER_TYPES.map((type) => [type, (text: string) => numberBytes(text, type)])),
  float16,
  float32: float('float32'),
  float64: float('float64'),
  ULEB128: leb128(false),
  SLEB128: leb128(true),
  ...time('Unix 32', 'whole seconds from December 1901 to January 2038', (date) =>
    wrapped(BigInt(date.getTime()) / 1000n, 32),
  ),
  ...time('Unix 64', 'whole seconds from the year 1', (date) => wrapped(BigInt(date.getTime()) / 1000n, 64)),
  ...time('FILETIME', 'times from 1601', (date) =>
    wrapped(BigInt(date.getTime() - Date.UTC(1601, 0, 1)) * 10_000n, 64),
  ),
  ...time('DOS date', 'even seconds from 1980 to 2107', dosBytes),
  ...time('OLE date', 'times from the year 1', oleBytes),
  GUID: guid,
};

/** The bytes that the inspector would show as `text` under `label`, and how many of `old` they take the place of. */
export function bytesOfValue(
  label: string,
  text: string,
  littleEndian: boolean,
  old: Uint8Array,
): { bytes: Uint8Array; removed: number } {
  const bytes = WRITERS[label]!(text.trim(), old);
  if (label.endsWith('LEB128'))
    return { bytes, removed: leb128Length(old) || Math.min(bytes.length, old.length) };
  // Of a GUID, only the first three fields are swapped.
  const swapped =
    label === 'GUID'
      ? [
          [0, 4],
          [4, 6],
          [6, 8],
        ]
      : [[0, bytes.length]];
  const ordered = bytes.slice();
  if (littleEndian) for (const [start, end] of swapped) ordered.subarray(start, end).reverse();
  return { bytes: ordered, removed: Math.min(bytes.length, old.length) };
}
