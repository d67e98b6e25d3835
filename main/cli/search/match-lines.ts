import { KIB } from '@app/numbers';
import type { MatchBatch } from '@app/search/find/batch';
import { MAX_MATCH_SIZE, type Match } from '@app/search/find/query';

const FLUSH_SIZE = 64 * KIB;
const MAX_DIGITS = 16;
/** Arithmetic on numbers below this stays in 32 bits. */
const LOW_RANGE = 1e9;

/** A line a match: offset, length, what matched and its text, with tabs between. */
export class MatchLines {
  private readonly bytes = Buffer.alloc(FLUSH_SIZE + MAX_DIGITS + MAX_MATCH_SIZE);
  private size = 0;
  /** Most matches are like the one before in all but their offset. */
  private previous: Match | undefined;
  private tail = Buffer.alloc(0);

  /** The chunks are borrowed. */
  *of(batch: MatchBatch): Generator<Uint8Array> {
    for (let index = 0; index < batch.count; index++) {
      const match = batch.matchAt(index);
      this.addOffset(match.offset);
      const tail = this.tailOf(match);
      if (tail.length > MAX_MATCH_SIZE) yield* [this.take(), tail];
      else for (let at = 0; at < tail.length; at++) this.bytes[this.size++] = tail[at]!;
      if (this.size >= FLUSH_SIZE) yield this.take();
    }
    if (this.size > 0) yield this.take();
  }

  private tailOf(match: Match): Uint8Array {
    const { length, label, text } = match;
    if (text !== this.previous?.text || label !== this.previous.label || length !== this.previous.length) {
      this.previous = match;
      this.tail = Buffer.from(`\t${length}\t${label || 'hex'}\t${text}\n`);
    }
    return this.tail;
  }

  private addOffset(offset: number): void {
    const high = Math.floor(offset / LOW_RANGE);
    if (high > 0) this.addDigits(high, 1);
    this.addDigits(offset - high * LOW_RANGE, high > 0 ? 9 : 1);
  }

  private addDigits(value: number, fewest: number): void {
    let count = 1;
    for (let power = 10; power <= value; power *= 10) count++;
    const start = this.size;
    this.size += Math.max(count, fewest);
    for (let at = this.size - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      this.bytes[at] = 0x30 + (rest % 10);
    }
  }

  private take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    return taken;
  }
}
