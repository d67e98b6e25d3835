import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../bytes/views';
import { MAX_NESTING } from '../../limits';
import { groupDigits } from '../../numbers';
import { Fields, keyOf, type Value } from './json';

const MAX_ITEMS = 4_000_000;
const NAME = /^[\w$@][\w$@.:/-]*$/;

/** Roughly how unlikely each sign is in random bytes, in bits. */
const BITS = { printable: 1.4, inName: 1.9, otherLetter: 2.5, key: 2.5, oddKey: -3 };

/** Why a reader stops. Most data is tried and fails, so this takes no stack trace. */
export class Fault {
  constructor(
    readonly kind: 'cut' | 'invalid' | 'limit',
    readonly at: number,
    readonly reason: string,
  ) {}
}

/** Reads serialised data held in memory, and keeps count of what speaks for its format. */
export class Cursor {
  at = 0;
  /** In bits. */
  evidence = 0;
  strings = 0;
  /** Strings that could name a field. */
  names = 0;
  /** Keys that are such names, and the others. */
  readonly keys = { named: 0, other: 0 };
  readonly bytes: Buffer;
  /** Of the value being read, where its length is known. */
  private end = Infinity;
  private depth = 0;
  private items = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = asBuffer(bytes);
  }

  get hasMore(): boolean {
    return this.at < (this.end === Infinity ? this.bytes.length : this.end);
  }

  invalid(reason: string, at = this.at - 1): Fault {
    return new Fault('invalid', at, reason);
  }

  /** Moves on, and gives where it was. */
  skip(count: number): number {
    if (this.at + count > this.end) throw this.invalid('a value is longer than what holds it', this.at);
    if (this.at + count > this.bytes.length) throw new Fault('cut', this.bytes.length, 'cut short');
    return (this.at += count) - count;
  }

  byte(): number {
    return this.bytes[this.skip(1)]!;
  }

  take(count: number): Buffer {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** Highest byte first. */
  unsigned(size: number): number | bigint {
    return size === 8 ? this.take(8).readBigUInt64BE() : this.bytes.readUIntBE(this.skip(size), size);
  }

  text(size: number): string {
    const bytes = this.take(size);
    const text = bytes.toString();
    if (text.includes('\ufffd') && !isUtf8(bytes))
      throw this.invalid('a string is not UTF-8', this.at - size);
    const isName = NAME.test(text);
    this.strings++;
    this.names += Number(isName);
    if (isName) this.evidence += BITS.inName * size;
    else if (!/[\0-\x08\x0e-\x1f]/.test(text))
      this.evidence += BITS.printable * text.length + BITS.otherLetter * (size - text.length);
    return text;
  }

  /** Counts one more value, and gives it. */
  item<Item>(item: Item): Item {
    if (++this.items <= MAX_ITEMS) return item;
    throw new Fault('limit', this.at, `one value holds more than ${groupDigits(MAX_ITEMS)} others`);
  }

  /** Reads what lies one level deeper, within `length` bytes where that is given. */
  inside<Result>(read: () => Result, length?: number): Result {
    const { end } = this;
    if (this.depth >= MAX_NESTING)
      throw new Fault('limit', this.at, `it is nested more than ${groupDigits(MAX_NESTING)} deep`);
    if (length !== undefined && this.at + length > end) this.skip(length);
    if (length !== undefined) this.end = this.at + length;
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
      this.end = end;
    }
  }

  list(hasNext: (index: number) => boolean, read: Reader, length?: number): Value[] {
    return this.inside(() => {
      const values: Value[] = [];
      while (hasNext(values.length)) values.push(this.item(read(this)));
      return values;
    }, length);
  }

  map(hasNext: (index: number) => boolean, read: Reader): Fields {
    return this.inside(() => {
      const entries: [string, Value][] = [];
      while (hasNext(entries.length)) entries.push([this.key(read), this.item(read(this))]);
      return new Fields(entries);
    });
  }

  private key(read: Reader): string {
    const start = this.at;
    const key = read(this);
    const isName = typeof key === 'string' && NAME.test(key);
    this.keys[isName ? 'named' : 'other']++;
    this.evidence += isName ? BITS.key : typeof key === 'number' ? 0 : BITS.oddKey;
    const text = keyOf(key);
    // Each key within a key doubles the escapes.
    if (text.length > 64 * (this.at - start))
      throw new Fault('limit', start, 'keys are nested in keys too deeply');
    return text;
  }
}

export type Reader = (cursor: Cursor) => Value;
