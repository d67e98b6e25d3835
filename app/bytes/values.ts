import { hex } from '../numbers';
import { dosDate, fileTime, oleDate, unixTime } from './times';

/** Reads a value from the start of `view`, which holds at least `size` bytes. Null where the bytes are no such value. */
type Reader = (view: DataView, littleEndian: boolean) => string | null;

interface ValueType {
  label: string;
  size: number;
  read: Reader;
  /** The byte order makes no difference. */
  orderless?: true;
  isTime?: true;
}

export interface Value {
  label: string;
  /** The value needs a line to itself. */
  long: boolean;
  little: string | null;
  /** Absent where the byte order makes no difference. */
  big?: string | null;
}

/** The most bytes that any value takes. */
export const VALUE_SPAN = 16;

const MAX_LEB128_BYTES = 10;

function unsigned(view: DataView, size: number, littleEndian: boolean, start = 0): bigint {
  let value = 0n;
  for (let index = 0; index < size; index++) {
    value = (value << 8n) | BigInt(view.getUint8(start + (littleEndian ? size - 1 - index : index)));
  }
  return value;
}

function integerTypes(bits: number): ValueType[] {
  const shared = { size: bits / 8, orderless: bits === 8 || undefined };
  const read = (view: DataView, littleEndian: boolean): bigint => unsigned(view, shared.size, littleEndian);
  return [
    { ...shared, label: `uint${bits}`, read: (...at) => String(read(...at)) },
    { ...shared, label: `int${bits}`, read: (...at) => String(BigInt.asIntN(bits, read(...at))) },
  ];
}

function float16(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** Five digits tell any two 16-bit floats apart. */
function float16Text(bits: number): string {
  const value = float16(bits);
  return floatText(value === 0 ? value : Number(value.toPrecision(5)));
}

function floatText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The fewest digits that read back as the same 32-bit float. */
function float32Text(value: number): string {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return floatText(value);
}

function leb128(view: DataView, signed: boolean): string | null {
  let value = 0n;
  for (let index = 0; index < Math.min(view.byteLength, MAX_LEB128_BYTES); index++) {
    const byte = view.getUint8(index);
    value |= BigInt(byte & 0x7f) << BigInt(7 * index);
    if (byte < 0x80) return String(signed ? BigInt.asIntN(7 * (index + 1), value) : value);
  }
  return null;
}

/** Little-endian is Microsoft's layout, in which only the first three fields are swapped. */
function guid(view: DataView, littleEndian: boolean): string {
  const field = (start: number, size: number): string =>
    hex(unsigned(view, size, littleEndian && start < 8, start), 2 * size);
  return [field(0, 4), field(4, 2), field(6, 2), field(8, 2), field(10, 6)].join('-');
}

const VALUE_TYPES: ValueType[] = [
  { label: 'bits', size: 1, orderless: true, read: (view) => view.getUint8(0).toString(2).padStart(8, '0') },
  ...[8, 16, 24, 32, 64].flatMap(integerTypes),
  { label: 'float16', size: 2, read: (view, order) => float16Text(view.getUint16(0, order)) },
  { label: 'float32', size: 4, read: (view, order) => float32Text(view.getFloat32(0, order)) },
  { label: 'float64', size: 8, read: (view, order) => floatText(view.getFloat64(0, order)) },
  { label: 'ULEB128', size: 1, orderless: true, read: (view) => leb128(view, false) },
  { label: 'SLEB128', size: 1, orderless: true, read: (view) => leb128(view, true) },
  { label: 'Unix 32', isTime: true, size: 4, read: (view, order) => unixTime(view.getInt32(0, order)) },
  {
    label: 'Unix 64',
    isTime: true,
    size: 8,
    read: (view, order) => unixTime(Number(view.getBigInt64(0, order))),
  },
  { label: 'FILETIME', isTime: true, size: 8, read: (view, order) => fileTime(view.getBigUint64(0, order)) },
  { label: 'DOS date', isTime: true, size: 4, read: (view, order) => dosDate(view.getUint32(0, order)) },
  { label: 'OLE date', isTime: true, size: 8, read: (view, order) => oleDate(view.getFloat64(0, order)) },
  { label: 'GUID', size: 16, read: guid },
];

/** What the bytes at the start of `bytes` mean as each type, in both byte orders. */
export function valuesAt(bytes: Uint8Array): Value[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return VALUE_TYPES.map(({ label, size, read, orderless, isTime = false }) => {
    const value = (littleEndian: boolean): string | null =>
      bytes.length < size ? null : read(view, littleEndian);
    return {
      label,
      long: size >= 8 || isTime,
      little: value(true),
      ...(orderless ? {} : { big: value(false) }),
    };
  });
}
