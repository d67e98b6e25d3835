import type { ByteSource } from '../../bytes/source';
import { advanced, differenceBetween, type Difference, type Place } from './difference';
import type { Proof } from './meeting';
import { Pair } from './pair';
import { realign } from './realign';

interface Level extends Proof {
  suits(difference: Difference): boolean;
}

/**
 * Long agreements are settled first, and only what lies between them is searched for shorter ones. Otherwise the
 * likeness of any two lines of a log would pull the sides out of step.
 */
const LEVELS: readonly Level[] = [
  { inStep: 128, shifted: 128, suits: () => true },
  { inStep: 6, shifted: 16, suits: ({ a, b }) => Math.min(a.length, b.length) > 6 },
  {
    inStep: 4,
    shifted: 4,
    suits: ({ a, b }) => Math.min(a.length, b.length) >= 4 && a.length + b.length <= 128,
  },
  {
    inStep: 1,
    shifted: Infinity,
    suits: ({ a, b }) => a.length === b.length && a.length > 2 && a.length <= 16,
  },
];

/** The differences from a place on, in order. What lies between them is equal. */
export async function* differencesFrom(
  a: ByteSource,
  b: ByteSource,
  from: Place,
): AsyncGenerator<Difference> {
  const pair = new Pair(a, b);
  const stretches = [{ end: { a: a.size, b: b.size }, level: 0 }];
  let at = from;
  while (stretches.length > 0) {
    const { end, level } = stretches.at(-1)!;
    at = advanced(at, await pair.equalAfter(at, end));
    if (at.a >= end.a && at.b >= end.b) {
      stretches.pop();
      continue;
    }
    const next = await realign(pair, at, end, LEVELS[level]!);
    const difference = differenceBetween(at, next);
    const finer = LEVELS.findIndex((each, index) => index > level && each.suits(difference));
    if (finer >= 0) {
      stretches.push({ end: next, level: finer });
    } else {
      yield difference;
      at = next;
    }
  }
}
