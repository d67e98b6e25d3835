import { countWhile } from '../../binary-search';
import { chunksOf } from '../../bytes/chunks';
import { readBytes, sliceSource, type ByteRange, type ByteSource } from '../../bytes/source';
import { boundaryBefore } from '../../encodings/boundary';
import { MAX_LISTED } from '../../limits';
import { KIB, MIB } from '../../numbers';
import { excerptOf } from '../excerpt';
import { bucketStart } from '../map/buckets';
import { createPace } from '../pace';
import type { MatchBatch } from './batch';
import { planFind, type FindPlan } from './plan';
import { MAX_MATCH_SIZE, type FindRequest, type Match } from './query';

/** A scan from the middle takes this run-up, to fall into step with the one that began at the start. */
const RUN_UP = MAX_MATCH_SIZE + 4 * KIB;
const FIRST_STEP_BACK = 256 * KIB;
const MAX_STEP_BACK = 64 * MIB;
const MAX_TEXT_LENGTH = 200;

export interface FindUpdate {
  /** Those found since the last update, until `MAX_LISTED` have been given. */
  matches: Match[];
  count: number;
  /** The matches so far in each equal part of the data. */
  buckets: Float64Array;
}

/** The last update has the totals. */
export async function* findAll(
  source: ByteSource,
  request: FindRequest,
  bucketCount: number,
): AsyncGenerator<FindUpdate> {
  const plan = await planFor(source, request);
  const buckets = new Float64Array(bucketCount);
  const isDue = createPace();
  const matches: Match[] = [];
  let count = 0;
  let reported = 0;
  let bucket = 0;
  for await (const batch of plan.scan(chunksOf(source), 0)) {
    for (let index = 0; index < Math.min(batch.count, MAX_LISTED - count); index++)
      matches.push(listed(batch, index));
    for (let index = 0; index < batch.count && bucket < bucketCount;) {
      const next = indexFrom(batch, bucketStart(bucket + 1, bucketCount, source.size));
      buckets[bucket]! += next - index;
      if (next < batch.count) bucket++;
      index = next;
    }
    count += batch.count;
    if (count === reported || !isDue()) continue;
    reported = count;
    yield { matches: matches.splice(0), count, buckets: buckets.slice() };
  }
  yield { matches, count, buckets };
}

export async function firstMatchFrom(
  source: ByteSource,
  request: FindRequest,
  offset: number,
): Promise<Match | null> {
  for await (const batch of scanAround(source, await planFor(source, request), offset, source.size)) {
    const index = indexFrom(batch, offset);
    if (index < batch.count) return listed(batch, index);
  }
  return null;
}

/** The last match that begins before `offset`. */
export async function lastMatchBefore(
  source: ByteSource,
  request: FindRequest,
  offset: number,
): Promise<Match | null> {
  const plan = await planFor(source, request);
  let last: Match | null = null;
  for (let end = Math.min(offset, source.size), step = FIRST_STEP_BACK; end > 0 && !last;) {
    const start = Math.max(0, end - step);
    for await (const batch of scanAround(source, plan, start, end)) {
      const index = indexFrom(batch, end) - 1;
      if (index >= 0 && batch.offsetAt(index) >= start) last = listed(batch, index);
    }
    end = start;
    step = Math.min(2 * step, MAX_STEP_BACK);
  }
  return last;
}

/** The matches that touch a small range, such as the part on view. */
export async function matchesIn(
  source: ByteSource,
  request: FindRequest,
  range: ByteRange,
): Promise<Match[]> {
  const plan = await planFor(source, request);
  const end = range.offset + range.length;
  const matches: Match[] = [];
  for await (const batch of scanAround(source, plan, range.offset, end)) {
    const first = indexFrom(batch, range.offset);
    const last = Math.min(indexFrom(batch, end), first + MAX_LISTED - matches.length);
    // Of those that reach in from before, the nearest covers the most.
    for (let index = Math.max(0, first - 1); index < last; index++) {
      const match = listed(batch, index);
      if (match.offset + match.length > range.offset) matches.push(match);
    }
  }
  return matches;
}

async function planFor(source: ByteSource, request: FindRequest): Promise<FindPlan> {
  return planFind(request, await readBytes(source, 0, 4));
}

/** Finds at least the matches that begin from `from` to before `to`. */
async function* scanAround(
  source: ByteSource,
  plan: FindPlan,
  from: number,
  to: number,
): AsyncGenerator<MatchBatch> {
  let start = Math.max(0, Math.min(from, source.size) - RUN_UP);
  for (const encoding of plan.encodings.toReversed())
    start = (await boundaryBefore(source, encoding, start)).offset;
  yield* plan.scan(chunksOf(sliceSource(source, start, Math.min(source.size, to + RUN_UP) - start)), start);
}

/** The index of the first match at or after `offset`. */
function indexFrom(batch: MatchBatch, offset: number): number {
  return countWhile(batch.count, (index) => batch.offsetAt(index) < offset);
}

function listed(batch: MatchBatch, index: number): Match {
  const match = batch.matchAt(index);
  return { ...match, text: excerptOf(match.text, MAX_TEXT_LENGTH) };
}
