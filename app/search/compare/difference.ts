import { countWhile } from '../../binary-search';
import type { ByteRange } from '../../bytes/source';

/** These bytes of A stand where those of B do. For an insertion or a deletion, one length is 0. */
export interface Difference {
  a: ByteRange;
  b: ByteRange;
}

/** An offset in each of the two. */
export interface Place {
  a: number;
  b: number;
}

export function differenceBetween(start: Place, end: Place): Difference {
  return { a: { offset: start.a, length: end.a - start.a }, b: { offset: start.b, length: end.b - start.b } };
}

export function endOf({ a, b }: Difference): Place {
  return { a: a.offset + a.length, b: b.offset + b.length };
}

export function advanced({ a, b }: Place, distance: number): Place {
  return { a: a + distance, b: b + distance };
}

/** The offset on the other side that stands beside `offset` on `side`, by a list of consecutive differences. */
export function counterpartOf(differences: readonly Difference[], offset: number, side: keyof Place): number {
  const begun = countWhile(differences.length, (index) => differences[index]![side].offset <= offset);
  const nearest = differences[Math.max(0, begun - 1)];
  if (!nearest) return offset;
  const [own, other] = side === 'a' ? [nearest.a, nearest.b] : [nearest.b, nearest.a];
  const into = offset - own.offset;
  const across = into < own.length ? Math.min(into, other.length) : other.length + into - own.length;
  return Math.max(0, other.offset + across);
}
