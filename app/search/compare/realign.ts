import { MIB } from '../../numbers';
import { advanced, type Place } from './difference';
import { findMeeting, meetingAfterOneByte, type Proof } from './meeting';
import type { Pair } from './pair';

/** How far rival alignments are followed. */
const MAX_TRIAL = MIB;
/** A byte called different must be paid for by this many more that turn out equal. */
const DIFFERENCE_WEIGHT = 4;

/** Where the difference that begins at `start` ends. */
export async function realign(pair: Pair, start: Place, end: Place, proof: Proof): Promise<Place> {
  if (start.a === end.a || start.b === end.b) return end;
  const meeting =
    (await meetingAfterOneByte(pair, start, end, proof)) ?? (await findMeeting(pair, start, end, proof));
  const nearest = advanced(meeting, -(await pair.equalBefore(start, meeting)));

  let best = nearest;
  let bestScore: number | undefined;
  for (const rival of rivalsOf(start, nearest, end)) {
    const equal = await pair.equalAfter(rival, end, MAX_TRIAL);
    const reachesEnd = rival.a + equal === end.a && rival.b + equal === end.b;
    // Settling for much less than the search covered would have the same ground searched again and again.
    if (!reachesEnd && (equal < proof.shifted || 2 * (span(start, rival) + equal) < span(start, nearest)))
      continue;
    bestScore ??= scoreOf(start, nearest, end, await pair.equalAfter(nearest, end, MAX_TRIAL));
    const score = scoreOf(start, rival, end, equal);
    if (equal > 0 && score > bestScore) [best, bestScore] = [rival, score];
  }
  return best === nearest ? nearest : advanced(best, -(await pair.equalBefore(start, best)));
}

/**
 * In repetitive data the nearest agreement is one of many. These are the simpler explanations: an insertion alone,
 * a deletion alone, an overwrite, and the one that accounts for the whole difference in size.
 */
function rivalsOf(start: Place, nearest: Place, end: Place): Place[] {
  const rivals = [
    { a: start.a, b: nearest.b },
    { a: nearest.a, b: start.b },
    advanced(start, span(start, nearest)),
    advanced(end, -Math.min(end.a - start.a, end.b - start.b)),
  ];
  const isNew = ({ a, b }: Place, index: number): boolean =>
    ![start, nearest, ...rivals.slice(0, index)].some((known) => known.a === a && known.b === b);
  return rivals.filter((rival, index) => rival.a < end.a && rival.b < end.b && isNew(rival, index));
}

/** A difference in size that is left over must still be called different somewhere. */
function scoreOf(start: Place, place: Place, end: Place, equal: number): number {
  const leftOver = Math.abs(end.a - place.a - (end.b - place.b));
  return equal - DIFFERENCE_WEIGHT * (span(start, place) + leftOver);
}

function span(start: Place, end: Place): number {
  return Math.max(end.a - start.a, end.b - start.b);
}
