import { countWhile } from '@app/binary-search';
import type { ByteRange } from '@app/bytes/source';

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
