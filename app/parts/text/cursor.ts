import type { Sieve } from '../../bytes/sieve';
import type { ByteRange, ByteSource } from '../../bytes/source';
import { asBuffer, asLatin1 } from '../../bytes/views';
import { ENCODINGS, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { decodeLoosely } from '../../encodings/strings';
import { dataErrorAt } from '../../errors';
import { KIB } from '../../numbers';
import { charactersFrom, hidesSigns } from './characters';
import { fromRaw, toRaw, unescaped, type Raw, type Style } from './style';

/**
 * A scanner yields whenever the cursor needs more text, and is otherwise written as if it had it all. It may also
 * yield another scan, which is then run first: that way deep nesting does not use up the call stack.
 */
export type Scan<Result = void> = Generator<Nested | undefined, Result, void>;
interface Nested {
  scan: Scan;
}
export type Scanner = (cursor: Cursor) => Scan;

export interface ValueInfo {
  /** Null for text that can be repaired but is no part, such as a key. */
  name: string | null;
  kind: string;
  /** What values of one sort share: a table's column, or a path without its numbers. */
  column: string;
  style: Style;
  /** What the document says it is: `image/png`. */
  type?: string;
  isContainer?: boolean;
}

export interface Value extends ByteRange, ValueInfo {
  mark: 'value';
  /** Null if it is longer than `MAX_HELD`. */
  raw: Raw | null;
  /** What lies between the last value and this one. Null if the two together are longer than `MAX_HELD`. */
  before: Raw | null;
}

export interface Opening {
  mark: 'open';
  name: string;
  kind: string;
  offset: number;
  /** Finds its children again, from `offset`. */
  scanner: Scanner;
}

export type Mark = Value | Opening | { mark: 'close'; end: number; note?: string };

/** In code units, like the next two. */
export const MAX_HELD = 32 * KIB;
/** How far a pattern may look, after a `seek`. */
const REACH = 4 * KIB;
/** A longer string would be given fresh pages of memory, which takes several times as long as to fill them. */
const WINDOW = 120 * KIB;
/** Marks that are handed over in small batches are freed young, which keeps the heap small. */
const BATCH = 512;
const MAX_NAME_LENGTH = 200;

/** Records that were passed over. They are no part, and are never changed. */
export const UNREAD: ValueInfo = { name: null, kind: 'unread', column: '', style: {} };

/** A window that slides over a document. Its text has a character for each code unit, so places map to offsets. */
export class Cursor {
  /** What the scanner has found since these were last taken. */
  marks: Mark[] = [];
  isInValue = false;
  private text = '';
  private bytes: Uint8Array = new Uint8Array(0);
  /** Only for an encoding that `hidesSigns`: where each unit of the text begins. */
  private offsets: number[] | undefined;
  private at = 0;
  private isLast = false;
  private lastValueEnd: number;
  /** Where the sieve finds something in the window, last first. */
  private wanted: number[] | null = null;
  private readonly unit: number;
  private readonly buffer: Uint8Array;

  constructor(
    private readonly source: ByteSource,
    private readonly encoding: EncodingName,
    private start: number,
    private readonly sieve?: Sieve,
  ) {
    this.unit = unitSizeOf(encoding);
    this.buffer = new Uint8Array(Math.min(WINDOW * this.unit, source.size - start));
    this.lastValueEnd = start;
  }

  get offset(): number {
    return this.offsets?.[this.at] ?? this.start + this.at * this.unit;
  }

  /** The character at the cursor, or '' at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Reads on, if the text is used up. */
  async slide(): Promise<void> {
    if (this.isLast || this.at < this.text.length - REACH) return;
    if (hidesSigns(this.encoding)) {
      const { text, offsets } = await charactersFrom(this.source, this.encoding, this.offset, MAX_HELD);
      [this.text, this.offsets, this.at, this.isLast] = [text, offsets, 0, text.length < MAX_HELD];
      return;
    }
    const kept = Math.min(this.at, MAX_HELD);
    this.start = this.offset - kept * this.unit;
    this.at = kept;
    this.bytes = this.buffer.subarray(0, await this.source.readInto(this.buffer, this.start));
    this.isLast = this.bytes.length < WINDOW * this.unit;
    this.text = unitsOf(this.bytes, this.encoding);
    this.wanted = null;
  }

  skip(length = 1): void {
    this.at = Math.min(this.at + length, this.text.length);
  }

  /** Moves to the next match of a global pattern, passing over those in which its first group took part. */
  *seek(stop: RegExp): Scan<string> {
    if (this.marks.length >= BATCH) yield;
    for (;;) {
      const limit = this.isLast ? Infinity : this.text.length - REACH;
      stop.lastIndex = this.at;
      const found = stop.exec(this.text);
      if (found && found.index < limit) {
        this.at = found[1] === undefined ? found.index : stop.lastIndex;
        if (found[1] === undefined) return found[0];
      } else if (this.isLast) {
        this.at = this.text.length;
        return '';
      } else {
        this.at = Math.max(this.at, limit);
        yield;
      }
    }
  }

  /** Tries a sticky pattern here. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.at += found[0].length;
    return found;
  }

  /**
   * Where only what a sieve finds is wanted, takes the whole records before the next such place as one `UNREAD`
   * value. `records` is sticky, and matches any number of them. Rows are then numbered as if those were not there.
   */
  passOver(records: RegExp): boolean {
    if (!this.sieve || this.encoding !== 'utf-8') return false;
    const wanted = (this.wanted ??= this.sieve.placesIn(this.bytes).reverse());
    while (wanted.at(-1)! < this.at) wanted.pop();
    const end = Math.min(wanted.at(-1) ?? Infinity, this.at + MAX_HELD);
    records.lastIndex = 0;
    if (!records.test(this.text.slice(this.at, end)) || records.lastIndex === 0) return false;
    const { offset } = this;
    this.at += records.lastIndex;
    this.valueFrom(offset, UNREAD);
    return true;
  }

  /** Moves to `stop`, and marks what lies before it as a value. */
  *value(info: ValueInfo, stop: RegExp, offset = this.offset): Scan<Value> {
    this.isInValue = true;
    yield* this.seek(stop);
    this.isInValue = false;
    return this.valueFrom(offset, info);
  }

  valueFrom(offset: number, { name, kind, column, style, type, isContainer }: ValueInfo): Value {
    const length = this.offset - offset;
    const [before, raw] = [this.rawFrom(this.lastValueEnd, offset), this.rawFrom(offset)];
    this.lastValueEnd = this.offset;
    const value: Value = {
      mark: 'value',
      name,
      kind,
      column,
      style,
      type,
      isContainer,
      offset,
      length,
      raw,
      before,
    };
    this.marks.push(value);
    return value;
  }

  /** What the scanner finds becomes the children of one part. */
  *group(name: string, kind: string, scanner: Scanner, note?: string): Scan {
    this.marks.push({ mark: 'open', name, kind, offset: this.offset, scanner });
    try {
      yield { scan: scanner(this) };
    } finally {
      this.marks.push({ mark: 'close', end: this.offset, note });
    }
  }

  /** Null if it begins more than `MAX_HELD` back. */
  private rawFrom(offset: number, end = this.offset): Raw | null {
    if (this.offset - offset > MAX_HELD * this.unit) return null;
    if (this.offsets) {
      const [first, last] = [offset, end].map((each) => this.offsets!.lastIndexOf(each, this.at));
      return first! < 0 ? null : toRaw(this.text.slice(first, last));
    }
    const [from, to] = [offset - this.start, end - this.start];
    if (this.encoding === 'utf-8') return this.text.slice(from, to);
    return toRaw(decodeLoosely(this.bytes.subarray(from, to), this.encoding).text);
  }

  /** Takes a match of a sticky pattern, and gives it as text. */
  takeText(pattern: RegExp): string | null {
    const { offset } = this;
    return this.take(pattern) && fromRaw(this.rawFrom(offset) ?? '');
  }

  peekText(pattern: RegExp): string | null {
    const { at } = this;
    const text = this.takeText(pattern);
    this.at = at;
    return text;
  }

  fail(cause: string): never {
    throw dataErrorAt(this.offset, cause);
  }
}

/** The text of a key or a heading, short enough to go in a name. */
export function nameIn({ raw, style }: Value): string {
  const text = raw === null ? '…' : fromRaw(unescaped(raw, style));
  return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH).toWellFormed()}…` : text;
}

function unitsOf(bytes: Uint8Array, encoding: EncodingName): string {
  const { family } = ENCODINGS[encoding];
  if (family === 'utf-16') {
    const units = Buffer.from(asBuffer(bytes).subarray(0, bytes.length & ~1));
    return (encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le');
  }
  if (family !== 'multi-byte') return asLatin1(bytes);
  // The second byte of a character may look like a backslash or a bracket.
  const pair = encoding === 'shift_jis' ? /[\x81-\x9f\xe0-\xfc][@-\xfc]/g : /[\x81-\xfe][@-\xfe]/g;
  return asLatin1(bytes).replace(pair, '\x80\x80');
}
