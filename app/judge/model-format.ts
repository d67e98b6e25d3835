/**
 * Character trigram models of many languages, stored so that one look-up serves them all.
 *
 * A word costs, in a language, its letters' `letterCosts`, plus the language's `escapes` for each letter and for
 * the word's end, plus that language's weight for each run of one, two or three letters in it. Back-off is folded
 * into the weights (build/models/train.ts), so a run that a language never saw needs no entry.
 */
export interface Model {
  /** By language: the cost of a text being in it. */
  priors: Uint8Array;
  /** By language: the cost of a letter being new to it. */
  escapes: Uint8Array;
  /** By UTF-16 unit: the cost of a letter when only its script is known. */
  letterCosts: Uint8Array;
  /** By the top half of a run's hash: where its bucket starts in `entries`. */
  buckets: Uint32Array;
  /** The low half of the hash (2 bytes), a count, then that many pairs of a language and a signed weight. */
  entries: Uint8Array;
}

/** Costs are stored as whole numbers. */
export const UNITS_PER_BIT = 4;
export const BUCKET_COUNT = 0x10000;
export const ENTRY_HEADER_SIZE = 3;

/** Stands before and after each word. */
export const WORD_EDGE = 0x20;

/** Shorter runs have zeros in front. */
export function hashOfRun(first: number, second: number, third: number): number {
  let hash = Math.imul((first << 16) | second, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ third, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
