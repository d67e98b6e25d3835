import { usageError } from '../../errors';

export const NUMBER_TYPES = [
  'uint8',
  'int8',
  'uint16',
  'int16',
  'uint24',
  'int24',
  'uint32',
  'int32',
  'uint64',
  'int64',
  'float32',
  'float64',
] as const;
export const BYTE_ORDERS = ['little', 'big', 'both'] as const;

export type NumberType = (typeof NUMBER_TYPES)[number];
export type ByteOrder = (typeof BYTE_ORDERS)[number];

/** The number's bytes, big-endian. */
export function numberBytes(text: string, type: NumberType): Uint8Array {
  const bits = Number(/\d+/.exec(type)![0]);
  const compact = text.trim().replaceAll('_', '');
  return type.startsWith('float') ? floatBytes(compact, bits) : integerBytes(compact, type, bits);
}

function integerBytes(text: string, type: NumberType, bits: number): Uint8Array {
  const [, sign, digits] = /^([+-]?)(\d+|\d{1,3}(?:,\d{3})+|0x[\da-f]+)$/i.exec(text) ?? [];
  if (!digits) throw usageError('Give a whole number, such as 1024, -5 or 0x400.');
  const value = BigInt(digits.replaceAll(',', '')) * (sign === '-' ? -1n : 1n);
  const lowest = type.startsWith('u') ? 0n : -(1n << BigInt(bits - 1));
  const highest = lowest + (1n << BigInt(bits)) - 1n;
  if (value < lowest || value > highest) {
    throw usageError(`That does not fit in ${type}, which holds ${lowest} to ${highest}.`);
  }
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, value);
  return new Uint8Array(view.buffer.slice(8 - bits / 8));
}

function floatBytes(text: string, bits: number): Uint8Array {
  const isInfinity = /^[+-]?inf(inity)?$/i.test(text);
  if (!isInfinity && !/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    throw usageError('Give a number, such as 3.14, -2 or 6.02e23.');
  }
  const exact = Number(text.replace(/inf.*/i, 'Infinity'));
  const value = bits === 32 ? Math.fround(exact) : exact;
  const vanished = value === 0 && /^[^e]*[1-9]/i.test(text);
  if (vanished || (!isInfinity && !Number.isFinite(value)))
    throw usageError(`That does not fit in float${bits}.`);
  const view = new DataView(new ArrayBuffer(bits / 8));
  if (bits === 32) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return new Uint8Array(view.buffer);
}
