import type { ByteSource } from '../../bytes/source';
import { createReader } from '../../encodings/codecs';
import { MAX_READ, type CharacterReader } from '../../encodings/codecs/codec';
import { wholeUtf8Length, writeUtf8 } from '../../encodings/codecs/utf8';
import { ESCAPE, TRUNCATED } from '../../encodings/marks';
import { KIB } from '../../numbers';
import { isPrintable } from './printable';
import type { Reading, RunBatch } from './runs';

/** A byte never becomes more bytes of UTF-8 than this. */
export const MAX_GROWTH = 3;

const PIECE_SIZE = 64 * KIB;

/** Gives the text of runs as UTF-8. `index` is where a run's fields begin in its batch. */
export class RunText {
  private readonly readers = new Map<Reading, CharacterReader>();
  private readonly input = Buffer.alloc(PIECE_SIZE + MAX_READ);
  private readonly output = Buffer.alloc(MAX_GROWTH * this.input.length);
  /** Where the last `transcode` stopped reading. */
  private stop = 0;

  constructor(private readonly source: ByteSource) {}

  /** Whether `write` and `stringOf` can be used, which need not wait. */
  isAtHand({ runs, offset }: RunBatch, index: number): boolean {
    return runs[index]! >= offset && runs[index + 1]! - runs[index]! <= PIECE_SIZE;
  }

  /** Gives the position after the text. */
  write({ runs, readings, bytes, offset }: RunBatch, index: number, target: Uint8Array, at: number): number {
    const start = (runs[index]! - offset) | 0;
    const end = (runs[index + 1]! - offset) | 0;
    const reading = readings[runs[index + 2]! | 0]!;
    return this.transcode(this.readerFor(reading), bytes, start, end, target, at);
  }

  stringOf(batch: RunBatch, index: number): string {
    return this.output.toString('utf8', 0, this.write(batch, index, this.output, 0));
  }

  /** Reads a run of any length again, and yields borrowed pieces that split no character. */
  async *pieces({ runs, readings }: RunBatch, index: number): AsyncGenerator<Buffer> {
    const reading = readings[runs[index + 2]!]!;
    const reader = this.readerFor(reading);
    const end = runs[index + 1]!;
    for (let offset = runs[index]!; offset < end; offset += this.stop) {
      const size = Math.min(PIECE_SIZE, end - offset);
      // A reader may need to see what follows the last character.
      const wanted = this.input.subarray(0, size + MAX_READ);
      const bytes = wanted.subarray(0, await this.source.readInto(wanted, offset));
      if (reading.isUtf8) yield bytes.subarray(0, (this.stop = wholeUtf8Length(bytes.subarray(0, size))));
      else yield this.output.subarray(0, this.transcode(reader, bytes, 0, size, this.output, 0));
      if (offset + size === end) return;
    }
  }

  private readerFor(reading: Reading): CharacterReader {
    if (!this.readers.has(reading)) this.readers.set(reading, createReader(reading.encoding));
    const reader = this.readers.get(reading)!;
    reader.state = reading.state ?? reader.state;
    return reader;
  }

  private transcode(
    reader: CharacterReader,
    bytes: Uint8Array,
    from: number,
    end: number,
    target: Uint8Array,
    at: number,
  ): number {
    while (from < end) {
      const size = reader.read(bytes, from);
      if (reader.code === TRUNCATED) break;
      from += size;
      if (reader.code === ESCAPE) continue;
      // The kernel judges a code of three or four bytes by its first two.
      at = writeUtf8(isPrintable(reader.code) ? reader.code : 0xfffd, target, at);
      if (reader.mark) at = writeUtf8(reader.mark, target, at);
    }
    this.stop = from;
    return at;
  }
}
