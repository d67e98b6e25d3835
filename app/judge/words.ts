import { characterOf } from './characters';
import { ENTRY_HEADER_SIZE, hashOfRun, WORD_EDGE, type Model } from './model-format';
import { languages } from './model.generated';
import { MODEL } from './model.prebuilt';

const MAX_REMEMBERED_WORDS = 4096;

export const model: Model = {
  priors: MODEL.priors(),
  escapes: MODEL.escapes(),
  letterCosts: MODEL.letterCosts(),
  buckets: MODEL.buckets(),
  entries: MODEL.entries(),
};

/** `cs-latin`, in the model's order. */
export const LANGUAGE_NAMES = languages.split(' ');

/** In the model's units. */
interface WordCosts {
  /** By language. */
  costs: Int32Array;
  /** In the language that suits it best, with that language's prior. */
  alone: number;
}

const remembered = new Map<string, WordCosts>();
const rows: WordCosts[] = [];

/** The result is valid until the next call. */
export function wordCosts(word: string): WordCosts {
  let row = remembered.get(word);
  if (row) return row;
  if (remembered.size === MAX_REMEMBERED_WORDS) remembered.clear();
  row = rows[remembered.size] ??= { costs: new Int32Array(LANGUAGE_NAMES.length), alone: 0 };
  remembered.set(word, row);
  row.alone = computeCosts(word, row.costs);
  return row;
}

/** Fills `costs`, and gives the word's cost alone. */
function computeCosts(word: string, costs: Int32Array): number {
  const { priors, escapes, letterCosts } = model;
  costs.fill(0);
  let shared = 0;
  for (let index = 0, first = 0, second = WORD_EDGE; index <= word.length; index++) {
    const third = index < word.length ? characterOf(word.charCodeAt(index)).folded : WORD_EDGE;
    shared += letterCosts[third]!;
    addWeights(hashOfRun(0, 0, third), costs);
    if (addWeights(hashOfRun(0, second, third), costs) && first)
      addWeights(hashOfRun(first, second, third), costs);
    first = second;
    second = third;
  }
  let alone = 0x7fffffff;
  for (let language = 0; language < costs.length; language++) {
    costs[language]! += shared + escapes[language]! * (word.length + 1);
    alone = Math.min(alone, costs[language]! + priors[language]!);
  }
  return alone;
}

/** Gives false where no language has this run. */
function addWeights(hash: number, costs: Int32Array): boolean {
  const { buckets, entries } = model;
  const bucketEnd = buckets[(hash >>> 16) + 1]!;
  for (let at = buckets[hash >>> 16]!; at < bucketEnd;) {
    const end = at + ENTRY_HEADER_SIZE + 2 * entries[at + 2]!;
    if ((entries[at]! | (entries[at + 1]! << 8)) === (hash & 0xffff)) {
      for (let pair = at + ENTRY_HEADER_SIZE; pair < end; pair += 2) {
        costs[entries[pair]!]! += (entries[pair + 1]! << 24) >> 24;
      }
      return true;
    }
    at = end;
  }
  return false;
}
