import type { ByteRange } from '@app/bytes/source';

/** How many of the first indexes pass, given that those which pass come first. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of `sorted`, which are in order of offset, that overlap `start` to `end`. */
export function overlapping<Range extends ByteRange>(
  sorted: readonly Range[],
  start: number,
  end: number,
): Range[] {
  const first = countWhile(
    sorted.length,
    (at) => sorted[at]!.offset + Math.max(1, sorted[at]!.length) <= start,
  );
  return sorted.slice(
    first,
    countWhile(sorted.length, (at) => sorted[at]!.offset < end),
  );
}
