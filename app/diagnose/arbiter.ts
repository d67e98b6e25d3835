import { endOf } from '../bytes/places';
import type { ByteRange } from '../bytes/source';
import { SURE, type Explanation } from './explanation';

/** How far a cause accounts for another explanation. `perhaps`: for some of its places, or for ones not looked at. */
type Overlap = 'all' | 'perhaps' | 'none';

const WAIT = 'This may be a symptom of another finding, so see to that one first.';

/**
 * Settles between explanations that claim the same bytes. The surer cause wins, and between sure ones the earlier.
 * What lies inside an accepted cause is its symptom and goes. What may lie inside one stays, but loses its fix,
 * which could destroy the evidence.
 */
export function arbitrate(proposals: readonly Explanation[]): Explanation[] {
  const accepted: Explanation[] = [];
  for (const proposal of proposals.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    const overlaps = accepted.map((earlier) => overlapOf(earlier, proposal));
    if (overlaps.includes('all')) continue;
    const mustWait = proposal.fix && !proposal.opensPart && overlaps.includes('perhaps');
    accepted.push(mustWait ? { ...proposal, message: `${proposal.message} ${WAIT}`, fix: null } : proposal);
  }
  return accepted;
}

/** Nothing proposed later could be accepted beside it. */
export function settlesEverything({ cause }: Explanation): boolean {
  return cause?.accountsFor === 'everything' && cause.confidence >= SURE;
}

function rankOf({ cause }: Explanation): number {
  return cause ? Math.min(SURE, cause.confidence) : -1;
}

function overlapOf(earlier: Explanation, later: Explanation): Overlap {
  if (!earlier.cause) return 'none';
  const { accountsFor = earlier } = earlier.cause;
  if (accountsFor === 'everything') return 'all';
  const isEcho = later.kind === earlier.kind && !later.fix;
  if (later.standsApart && !isEcho) return 'none';
  const { earliest: claimed, unknownFrom } = accountsFor;
  const known = later.earliest.filter(({ offset }) => offset < unknownFrom);
  const inside = known.filter((place) => claimed.some((range) => overlap(range, place)));
  if (inside.length > 0) return inside.length === known.length ? 'all' : 'perhaps';
  return known.length < later.earliest.length || later.unknownFrom < Infinity ? 'perhaps' : 'none';
}

function overlap(one: ByteRange, other: ByteRange): boolean {
  return one.offset < endOf(other) && other.offset < endOf(one);
}
