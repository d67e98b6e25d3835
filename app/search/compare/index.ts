import type { ByteSource } from '../../bytes/source';
import { MAX_LISTED } from '../../limits';
import { isPlainlyBinary } from '../data-encoding';
import { createPace } from '../pace';
import type { Difference, Place } from './difference';
import { differencesFrom } from './differences';
import { Pair } from './pair';

/** The next difference may be gigabytes away, so the first few are not held back for company. */
const EAGER_COUNT = 100;
const MAX_BATCH = 2000;

export interface Comparison {
  /** A sentence, where the two are the same text in a different encoding, BOM or line ends. */
  sameText: string | null;
  differences: AsyncIterable<Difference[]>;
}

export interface CompareUpdate {
  sameText: string | null;
  /** Those found since the last update, until `MAX_LISTED` have been given. */
  differences: Difference[];
  count: number;
}

export async function compare(a: ByteSource, b: ByteSource): Promise<Comparison> {
  const equal = await new Pair(a, b).equalAfter({ a: 0, b: 0 }, { a: a.size, b: b.size });
  const differences = batched(differencesFrom(a, b, { a: equal, b: equal }));
  const isIdentical = equal === a.size && equal === b.size;
  if (isIdentical || (await isPlainlyBinary(a)) || (await isPlainlyBinary(b)))
    return { sameText: null, differences };
  const { describeSameText } = await import('./same-text');
  return { sameText: await describeSameText(a, b, equal), differences };
}

/** The last update has the total. With `from`, the end of a difference, it lists those that follow and no verdict. */
export async function* compareAll(a: ByteSource, b: ByteSource, from?: Place): AsyncGenerator<CompareUpdate> {
  const { sameText, differences } = from
    ? { sameText: null, differences: batched(differencesFrom(a, b, from)) }
    : await compare(a, b);
  if (sameText) yield { sameText, differences: [], count: 0 };
  let count = 0;
  for await (const batch of differences) {
    yield {
      sameText,
      differences: batch.slice(0, Math.max(0, MAX_LISTED - count)),
      count: (count += batch.length),
    };
  }
  if (count === 0) yield { sameText, differences: [], count };
}

async function* batched(differences: AsyncIterable<Difference>): AsyncGenerator<Difference[]> {
  const isDue = createPace();
  const batch: Difference[] = [];
  let count = 0;
  for await (const difference of differences) {
    if (batch.push(difference) === MAX_BATCH || ++count <= EAGER_COUNT || isDue()) yield batch.splice(0);
  }
  if (batch.length > 0) yield batch;
}
