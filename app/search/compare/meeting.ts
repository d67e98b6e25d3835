import { CHUNK_SIZE } from '../../bytes/chunks';
import { clamp } from '../../numbers';
import { anchorMaskAt, Anchors } from './anchors';
import { advanced, type Place } from './difference';
import type { Pair } from './pair';

const FIRST_STEP = 16;
const MAX_STEP = CHUNK_SIZE / 2;
const SIDES = ['a', 'b'] as const;

/** How many equal bytes show that the two agree again. */
export interface Proof {
  /** With no further shift. */
  inStep: number;
  /** At any shift; at least 4. */
  shifted: number;
}

/**
 * Walks both sides at one pace from a difference, to the nearest place where they agree, or else to `end`.
 * The time taken is in proportion to the distance found.
 */
export async function findMeeting(pair: Pair, start: Place, end: Place, proof: Proof): Promise<Place> {
  const sizes = { a: end.a - start.a, b: end.b - start.b };
  const shorter = Math.min(sizes.a, sizes.b);
  const anchors =
    shorter >= proof.shifted ? { a: new Anchors(proof.shifted), b: new Anchors(proof.shifted) } : null;
  if (anchors)
    for (const side of SIDES) anchors[side].begin(await pair[side].read(start[side], proof.shifted));

  for (let done = 0; done < (anchors ? Math.max(sizes.a, sizes.b) : shorter);) {
    const step = clamp(done, FIRST_STEP, MAX_STEP);
    const inStep = await meetingInStep(
      pair,
      advanced(start, done),
      Math.min(step + proof.inStep, shorter - done),
      proof,
    );
    let best = inStep < 0 ? null : advanced(start, done + inStep);

    for (const side of anchors ? SIDES : []) {
      const otherSide = side === 'a' ? 'b' : 'a';
      const [own, other] = [anchors![side], anchors![otherSide]];
      const last = Math.min(inStep < 0 ? step : inStep, sizes[side] - proof.shifted - done);
      if (last <= 0) continue;
      const mask = anchorMaskAt(done);
      let bytes = await pair[side].read(start[side] + done, last + proof.shifted);
      for (let at = 0; (at = own.advance(bytes, at, last, mask, other.firstHash ?? 0)) <= last;) {
        const seenAt = own.meet(bytes, at, done + at, other);
        if (seenAt === undefined) continue;
        const place = advanced(start, seenAt);
        place[side] = start[side] + done + at;
        if (best && place.a + place.b >= best.a + best.b) continue;
        if ((await pair.equalAfter(place, end, proof.shifted)) === proof.shifted) best = place;
        bytes = await pair[side].read(start[side] + done, last + proof.shifted);
      }
    }
    if (best) return best;
    done += step;
  }
  return end;
}

/** The commonest edit, a byte added or taken out, is recognised without any hashing. */
export async function meetingAfterOneByte(
  pair: Pair,
  start: Place,
  end: Place,
  { shifted }: Proof,
): Promise<Place | null> {
  if (Math.min(end.a - start.a, end.b - start.b) <= shifted) return null;
  const a = await pair.a.read(start.a, shifted + 1);
  const b = await pair.b.read(start.b, shifted + 1);
  if (isShiftedByOne(a, b, shifted)) return { a: start.a, b: start.b + 1 };
  return isShiftedByOne(b, a, shifted) ? { a: start.a + 1, b: start.b } : null;
}

function isShiftedByOne(bytes: Uint8Array, shifted: Uint8Array, length: number): boolean {
  for (let at = 0; at < length; at++) if (bytes[at] !== shifted[at + 1]) return false;
  return true;
}

/** Where in the `length` bytes from `start` enough equal ones begin, or -1. */
async function meetingInStep(pair: Pair, start: Place, length: number, { inStep }: Proof): Promise<number> {
  if (length < inStep) return -1;
  const a = await pair.a.read(start.a, length);
  const b = await pair.b.read(start.b, length);
  // Checking from the far end lets one unequal byte rule out a whole stretch.
  for (let at = 0; at + inStep <= length;) {
    let unchecked = at + inStep;
    while (unchecked > at && a[unchecked - 1] === b[unchecked - 1]) unchecked--;
    if (unchecked === at) return at;
    at = unchecked;
  }
  return -1;
}
