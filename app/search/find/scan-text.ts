import { CHUNK_SIZE, type Chunks } from '../../bytes/chunks';
import { bomOf, startsWithBom, type EncodingName } from '../../encodings/catalogue';
import { dataError } from '../../errors';
import { describeOffset, KIB } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { MatchBatch } from './batch';
import { DecodedWindow } from './decoded-window';
import { MAX_MATCH_SIZE } from './query';
import { regexFailure } from './regex';

/** What `^`, `\b` and a lookbehind can see before a match, and a lookahead after the longest. */
const CONTEXT_SIZE = 4 * KIB;
const WINDOW_SIZE = CHUNK_SIZE + MAX_MATCH_SIZE + 2 * CONTEXT_SIZE;

export interface TextSearch {
  regex: RegExp;
  encoding: EncodingName;
  /** A match may begin inside the one before. */
  overlaps: boolean;
}

/** Runs an expression over the decoded text. `chunks` begin at `start` in the data, where a character begins. */
export async function* scanText(
  chunks: Chunks,
  start: number,
  search: TextSearch,
): AsyncGenerator<MatchBatch> {
  const scanner = new TextScanner(search, start);
  for await (const chunk of chunks) {
    // Windows are always full, so that not even an overlong match depends on where chunks end.
    for (
      let taken = scanner.fill(chunk);
      taken < chunk.length;
      taken += scanner.fill(chunk.subarray(taken))
    ) {
      yield scanner.scan(false);
      scanner.slide();
    }
  }
  yield scanner.scan(true);
}

class TextScanner {
  private readonly buffer = Buffer.alloc(WINDOW_SIZE);
  private readonly window: DecodedWindow;
  private readonly starts = new Uint32Array(WINDOW_SIZE);
  private readonly ends = new Uint32Array(WINDOW_SIZE);
  private size = 0;
  /** The position in the window from which matches are still to be found. */
  private resume = 0;

  constructor(
    private readonly search: TextSearch,
    private offset: number,
  ) {
    this.window = new DecodedWindow(search.encoding, WINDOW_SIZE);
  }

  /** Gives how many bytes there was room for. */
  fill(bytes: Uint8Array): number {
    const taken = bytes.subarray(0, WINDOW_SIZE - this.size);
    this.buffer.set(taken, this.size);
    this.size += taken.length;
    return taken.length;
  }

  scan(isLast: boolean): MatchBatch {
    const { window, starts, ends } = this;
    const { regex, encoding, overlaps } = this.search;
    if (this.offset === 0 && startsWithBom(this.buffer.subarray(0, this.size), encoding)) {
      this.drop(bomOf(encoding)!.length);
    }
    window.decode(this.buffer.subarray(0, this.size), isLast);
    const { text } = window;
    const limit = isLast ? text.length : window.indexFrom(this.size - MAX_MATCH_SIZE - CONTEXT_SIZE);
    let count = 0;
    let from = window.indexFrom(this.resume);
    for (let match; (match = this.matchFrom(from)) && match.index < limit;) {
      const isEmpty = regex.lastIndex === match.index;
      if (!isEmpty) {
        starts[count] = match.index;
        ends[count++] = regex.lastIndex;
      }
      from =
        isEmpty || overlaps
          ? match.index + (text.codePointAt(match.index)! > 0xffff ? 2 : 1)
          : regex.lastIndex;
    }
    this.resume = window.startOf(Math.max(from, limit));
    return {
      count,
      offsetAt: (index) => this.offset + window.startOf(starts[index]!),
      matchAt: (index) => ({
        offset: this.offset + window.startOf(starts[index]!),
        length: window.endBefore(ends[index]!) - window.startOf(starts[index]!),
        label: encoding,
        text: visibleText(text.slice(starts[index], ends[index])),
      }),
    };
  }

  slide(): void {
    const dropped = this.window.resumeAt(this.window.indexFrom(this.resume - CONTEXT_SIZE));
    this.drop(dropped);
    this.resume -= dropped;
  }

  private drop(size: number): void {
    this.buffer.copyWithin(0, size, this.size);
    this.size -= size;
    this.offset += size;
  }

  private matchFrom(index: number): RegExpExecArray | null {
    const { regex } = this.search;
    regex.lastIndex = index;
    try {
      return regex.exec(this.window.text);
    } catch (error) {
      const offset = this.offset + this.window.startOf(index);
      throw dataError(
        `The regular expression gave up after ${describeOffset(offset)}: ${regexFailure(error)}.`,
        offset,
      );
    }
  }
}
