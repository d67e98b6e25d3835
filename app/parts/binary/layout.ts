import { isUtf8 } from 'node:buffer';
import { unixTime } from '../../bytes/times';
import { hex, hexBytes } from '../../numbers';
import type { Part } from '../part';
import type { BinaryFile } from './file';

const MAX_SHOWN = { bytes: 16, text: 200 };

/** Names for some values, or a way to write any. */
type Show = Record<number, string> | ((value: number, bytes: Buffer) => string);

/** Its size in bytes. Without a `Show` it is an unsigned number. */
export type Field = number | readonly [size: number, show: Show];

export const asHex: Show = (_, bytes) =>
  hexBytes(bytes.subarray(0, MAX_SHOWN.bytes)) + (bytes.length > MAX_SHOWN.bytes ? ' …' : '');
export const asText: Show = (_, bytes) => textOf(bytes);
export const asFlags: Show = (value, bytes) =>
  Number.isSafeInteger(value) ? `0x${hex(value, Math.min(8, 2 * bytes.length))}` : `bytes ${hexBytes(bytes)}`;
export const asTime: Show = (value) => (value === 0 ? 'not set' : `${unixTime(value)} UTC`);
export const asSigned: Show = (value) => String(value | 0);

export function beforeNul(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** The start of a text that ends at a NUL. */
export function textOf(bytes: Buffer): string {
  const text = beforeNul(bytes);
  const whole = text.toString(isUtf8(text) ? 'utf8' : 'latin1');
  return whole.length > MAX_SHOWN.text ? `${whole.slice(0, MAX_SHOWN.text).toWellFormed()}…` : whole;
}

export function field(name: string, offset: number, length: number, summary: string): Part {
  return { name, kind: 'field', offset, length, summary };
}

/** Fields of fixed sizes, one after another. */
export class Layout<Name extends string = string> {
  readonly size: number = 0;
  private readonly slots: { name: Name; at: number; size: number; show?: Show }[] = [];

  constructor(
    private readonly order: 'little' | 'big',
    fields: Record<Name, Field>,
  ) {
    for (const [name, entry] of Object.entries(fields) as [Name, Field][]) {
      const [size, show] = typeof entry === 'number' ? [entry] : entry;
      this.slots.push({ name, at: this.size, size, show });
      this.size += size;
    }
  }

  /** Each field as a number. `bytes` must hold them all. */
  read(bytes: Buffer, start = 0): Record<Name, number> {
    const values = {} as Record<Name, number>;
    for (const { name, at, size } of this.slots) values[name] = this.numberAt(bytes, start + at, size);
    return values;
  }

  /** The fields that `bytes`, which lie at `offset`, hold in full. */
  fields(prefix: string, offset: number, bytes: Buffer): Part[] {
    return this.slots
      .filter(({ at, size }) => at + size <= bytes.length)
      .map(({ name, at, size, show = {} }) => {
        const value = this.numberAt(bytes, at, size);
        const own = bytes.subarray(at, at + size);
        const exact = Number.isSafeInteger(value) ? String(value) : `bytes ${hexBytes(own)}`;
        const summary =
          typeof show === 'function' ? show(value, own) : value in show ? `${exact} (${show[value]})` : exact;
        return field(prefix + name, offset + at, size, summary);
      });
  }

  /** The values at `offset`, and a part that has them as its children. */
  async record(file: BinaryFile, name: string, offset: number): Promise<[Record<Name, number>, Part]> {
    const bytes = await file.take(offset, this.size, `its ${name}`);
    const children = (): Part[] => this.fields(`${name}.`, offset, bytes);
    return [this.read(bytes), { name, kind: 'record', offset, length: this.size, summary: '', children }];
  }

  private numberAt(bytes: Buffer, at: number, size: number): number {
    if (size > 8) return 0;
    let value = 0;
    for (let index = 0; index < size; index++)
      value = value * 256 + bytes[this.order === 'big' ? at + index : at + size - 1 - index]!;
    return value;
  }
}

/** A part whose length may run past the end of the file. */
export function clipped(file: BinaryFile, part: Part): Part {
  if (part.offset + part.length <= file.size) return part;
  const offset = Math.min(part.offset, file.size);
  return { ...part, offset, length: file.size - offset, note: 'It is cut short.' };
}
