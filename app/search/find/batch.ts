import type { Match } from './query';

/** Matches in order of offset, with no object for each. It is borrowed, like the chunk that it was found in. */
export interface MatchBatch {
  count: number;
  offsetAt(index: number): number;
  matchAt(index: number): Match;
}
