import type { ByteRange } from './source';
import { MAX_LISTED } from '../limits';

/** Counts the occurrences of something, and keeps the first and those that will be listed. */
export class Places {
  count = 0;
  first: ByteRange | null = null;
  readonly listed: ByteRange[] = [];

  constructor(private readonly listFrom: number) {}

  /** Whether an occurrence before `end` would be kept. If not, raising `count` is enough. */
  wantsAnyBefore(end: number): boolean {
    return this.first === null || (this.listed.length < MAX_LISTED && end > this.listFrom);
  }

  add({ offset, length }: ByteRange): void {
    this.count++;
    this.first ??= { offset, length };
    if (offset >= this.listFrom && this.listed.length < MAX_LISTED) this.listed.push({ offset, length });
  }
}

/** The part of a finding that says where; null if there is nowhere. */
export function placesOf(...lists: Places[]): (ByteRange & { count: number; places: ByteRange[] }) | null {
  const byOffset = (a: ByteRange, b: ByteRange): number => a.offset - b.offset;
  const first = lists.flatMap((list) => list.first ?? []).sort(byOffset)[0];
  if (!first) return null;
  const places = lists.flatMap((list) => list.listed).sort(byOffset);
  return {
    ...first,
    count: lists.reduce((sum, list) => sum + list.count, 0),
    places: places.slice(0, MAX_LISTED),
  };
}
