import { countWhile } from '@app/binary-search';
import type { ByteRange } from '@app/bytes/source';
import type { Splice } from '@app/contract/requests/edits';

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

/** Where ranges are after a splice. Those that it touched are left out: what was said of them may no longer hold. */
export function movedBy<Range extends ByteRange>(
  ranges: readonly Range[],
  { offset, removed, inserted }: Splice,
): Range[] {
  return ranges.flatMap((range) => {
    if (range.offset + range.length <= offset) return range;
    return range.offset < offset + removed ? [] : { ...range, offset: range.offset + inserted - removed };
  });
}

/** The changed ranges after one more splice. An empty range is where bytes were taken out. */
export function withChange(
  changes: readonly ByteRange[],
  { offset, removed, inserted }: Splice,
): ByteRange[] {
  const touched = changes.filter(
    (range) => range.offset <= offset + removed && range.offset + range.length >= offset,
  );
  const start = Math.min(offset, touched[0]?.offset ?? offset);
  const end = Math.max(offset + removed, ...touched.slice(-1).map((last) => last.offset + last.length));
  return [
    ...changes.filter((range) => range.offset + range.length < offset),
    { offset: start, length: end - start + inserted - removed },
    ...movedBy(
      changes.filter((range) => range.offset > offset + removed),
      { offset, removed, inserted },
    ),
  ];
}
