import type { Chunks } from '../../bytes/chunks';
import { MIB } from '../../numbers';
import type { MatchBatch } from './batch';
import { longestMatchOf, spelledLength, type Boundaries, type BytePattern } from './byte-pattern';
import { MaskedSearch } from './masked-search';
import { overlappingWindows, type SearchWindow } from './windows';

/** Room to read a whole character at the last place where a match may begin, and a cache line, so that reads are aligned. */
const MIN_OVERLAP = 64;
/** A chunk of the usual size is searched in less time than the calls around it take. */
export const READ_SIZE = 4 * MIB;

export interface ByteSearch {
  /** In order of precedence: an offset has one match. */
  patterns: readonly BytePattern[];
  describe(bytes: Uint8Array, pattern: BytePattern): string;
}

/** Finds every offset where a pattern is, even inside another match. `chunks` begin at `start` in the data. */
export async function* scanBytes(
  chunks: Chunks,
  start: number,
  { patterns, describe }: ByteSearch,
): AsyncGenerator<MatchBatch> {
  const overlap = Math.ceil(Math.max(...patterns.map(longestMatchOf)) / MIN_OVERLAP) * MIN_OVERLAP;
  const search = new MaskedSearch(patterns, READ_SIZE + overlap);
  const boundaries = patterns.map((pattern) => pattern.createBoundaries?.());
  const fixedTexts = patterns.map((pattern) =>
    !pattern.spellings && pattern.masks.every((mask) => mask === 0xff)
      ? describe(pattern.values, pattern)
      : null,
  );
  const merger = patterns.length > 1 ? new Merger(search.window.length) : null;

  for await (const window of overlappingWindows(chunks, start, search.window, overlap)) {
    const { bytes, offset, limit } = window;
    let count = 0;
    for (const [index, pattern] of patterns.entries()) {
      count = search.find(index, Math.min(limit, bytes.length - pattern.values.length + 1));
      count = keepTrueMatches(search.positions, count, pattern, window, boundaries[index]);
      boundaries[index]?.slide(bytes, limit);
      merger?.add(search.positions, count, index);
    }
    const positions = merger?.sorted() ?? search.positions.subarray(0, count);
    yield {
      count: positions.length,
      offsetAt: (index) => offset + positions[index]!,
      matchAt(index) {
        const at = positions[index]!;
        const found = merger?.patternAt(at) ?? 0;
        const pattern = patterns[found]!;
        const length = pattern.spellings
          ? spelledLength(pattern.spellings, bytes, at)
          : pattern.values.length;
        const text = fixedTexts[found] ?? describe(bytes.subarray(at, at + length), pattern);
        return { offset: offset + at, length, label: pattern.label, text };
      },
    };
    merger?.clear();
  }
}

function keepTrueMatches(
  positions: Uint32Array,
  count: number,
  { spellings, alignment = 1 }: BytePattern,
  { bytes, offset }: SearchWindow,
  boundaries: Boundaries | undefined,
): number {
  if (!spellings && !boundaries && alignment === 1) return count;
  const phase = offset % alignment;
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const at = positions[index]!;
    if ((phase + at) % alignment !== 0 || (spellings && spelledLength(spellings, bytes, at) === 0)) continue;
    if (!boundaries || boundaries.isStart(bytes, at)) positions[kept++] = at;
  }
  return kept;
}

/** Joins the matches of several patterns in one window. */
class Merger {
  private readonly positions: Uint32Array;
  /** By position: the pattern found there, plus one. */
  private readonly owners: Uint8Array;
  private count = 0;
  private contributors = 0;

  constructor(size: number) {
    this.positions = new Uint32Array(size);
    this.owners = new Uint8Array(size);
  }

  add(positions: Uint32Array, count: number, pattern: number): void {
    if (count > 0) this.contributors++;
    for (let index = 0; index < count; index++) {
      const at = positions[index]!;
      if (this.owners[at]) continue;
      this.owners[at] = pattern + 1;
      this.positions[this.count++] = at;
    }
  }

  sorted(): Uint32Array {
    const positions = this.positions.subarray(0, this.count);
    return this.contributors > 1 ? positions.sort() : positions;
  }

  patternAt(position: number): number {
    return this.owners[position]! - 1;
  }

  clear(): void {
    if (this.count > 0) this.owners.fill(0);
    this.count = this.contributors = 0;
  }
}
