import { isAscii } from 'node:buffer';
import { countWhile } from '../../binary-search';
import type { EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import type { CharacterReader } from '../../encodings/codecs/codec';
import { ESCAPE, TRUNCATED } from '../../encodings/marks';
import { keepsAscii } from '../../encodings/tables/single-byte';

/** A stretch of bytes as a string, with the way back from each index to its bytes. Invalid bytes read as U+FFFD. */
export class DecodedWindow {
  text = '';
  private readonly reader: CharacterReader;
  private readonly keepsAscii: boolean;
  private readonly units: Uint16Array;
  private readonly starts: Uint32Array;
  private readonly sizes: Uint8Array;
  private readonly states: Uint8Array;
  /** Each index is its own position, and the arrays are not filled. */
  private isPlain = false;
  private size = 0;

  constructor(encoding: EncodingName, capacity: number) {
    this.reader = createReader(encoding);
    this.keepsAscii = keepsAscii(encoding);
    this.units = new Uint16Array(capacity);
    this.starts = new Uint32Array(capacity);
    this.sizes = new Uint8Array(capacity);
    this.states = new Uint8Array(capacity);
  }

  decode(bytes: Buffer, isLast: boolean): void {
    this.isPlain = this.keepsAscii && isAscii(bytes);
    this.size = bytes.length;
    if (this.isPlain) this.text = bytes.toString('latin1');
    else this.text = Buffer.from(this.units.buffer, 0, 2 * this.readUnits(bytes, isLast)).toString('utf16le');
  }

  startOf(index: number): number {
    if (index >= this.text.length) return this.size;
    return this.isPlain ? index : this.starts[index]!;
  }

  /** Where the character before `index` ends. */
  endBefore(index: number): number {
    return this.isPlain ? index : this.starts[index - 1]! + this.sizes[index - 1]!;
  }

  /** The index of the first character that begins at or after `position`. */
  indexFrom(position: number): number {
    return countWhile(this.text.length, (index) => this.startOf(index) < position);
  }

  /** Prepares for a window that begins at `index` of this one, and gives that position. */
  resumeAt(index: number): number {
    if (!this.isPlain && index < this.text.length) this.reader.state = this.states[index]!;
    return this.startOf(index);
  }

  private readUnits(bytes: Uint8Array, isLast: boolean): number {
    const { reader, units, starts, sizes, states } = this;
    let count = 0;
    let at = 0;
    while (at < bytes.length) {
      const { state } = reader;
      const size = reader.read(bytes, at);
      const { code, mark } = reader;
      if (code === TRUNCATED && !isLast) break;
      let index = count;
      if (code > 0xffff) {
        units[count++] = 0xd7c0 + (code >> 10);
        units[count++] = 0xdc00 + (code & 0x3ff);
      } else if (code !== ESCAPE) {
        units[count++] = code < 0 ? 0xfffd : code;
        if (mark) units[count++] = mark;
      }
      for (; index < count; index++) {
        starts[index] = at;
        sizes[index] = size;
        states[index] = state;
      }
      at += size;
    }
    this.size = at;
    return count;
  }
}
