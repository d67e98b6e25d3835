import { MAX_LISTED } from '../limits';
import type { ByteRange } from './source';

const MAX_EARLIEST = 1000;

/** Where something occurs. Its own range is the first place. */
export interface Whereabouts extends ByteRange {
  count: number;
  /** In order: at most `MAX_LISTED`, from the offset the caller asked to list from. */
  places: ByteRange[];
  /** The first places of all, whatever is listed. */
  earliest: ByteRange[];
  /** There may be further places, not among `earliest`, from this offset on. */
  unknownFrom: number;
}

/** Counts the occurrences of something, and keeps the earliest and those that will be listed. */
export class Places {
  count = 0;
  readonly earliest: ByteRange[] = [];
  readonly listed: ByteRange[] = [];

  constructor(private readonly listFrom: number) {}

  /** Whether an occurrence before `end` would be kept. If not, raising `count` is enough. */
  wantsAnyBefore(end: number): boolean {
    return this.earliest.length < MAX_EARLIEST || (this.listed.length < MAX_LISTED && end > this.listFrom);
  }

  add({ offset, length }: ByteRange): void {
    this.count++;
    if (this.earliest.length < MAX_EARLIEST) this.earliest.push({ offset, length });
    if (offset >= this.listFrom && this.listed.length < MAX_LISTED) this.listed.push({ offset, length });
  }
}

/** Null if there is nowhere. */
export function placesOf(...lists: Places[]): Whereabouts | null {
  const byOffset = (a: ByteRange, b: ByteRange): number => a.offset - b.offset;
  const earliest = lists.flatMap((list) => list.earliest).sort(byOffset);
  if (!earliest[0]) return null;
  const places = lists.flatMap((list) => list.listed).sort(byOffset);
  const cutShort = lists.filter((list) => list.earliest.length === MAX_EARLIEST);
  return {
    ...earliest[0],
    count: lists.reduce((sum, list) => sum + list.count, 0),
    places: places.slice(0, MAX_LISTED),
    earliest,
    unknownFrom: Math.min(...cutShort.map((list) => endOf(list.earliest.at(-1)!))),
  };
}

export function onlyAt(range: ByteRange, listFrom: number): Whereabouts {
  const places = new Places(listFrom);
  places.add(range);
  return placesOf(places)!;
}

export function endOf({ offset, length }: ByteRange): number {
  return offset + length;
}
