import { GIB, KIB, MIB } from './numbers';

export const MAX_CLIPBOARD_BYTES = 256 * MIB;
/** A stage or a stream larger than this goes to a temporary file. */
export const MAX_BYTES_IN_MEMORY = 8 * MIB;
export const MAX_RECIPE_STEPS = 64;
export const MAX_UNWRAP_LAYERS = 16;

/** Findings, matches or differences of one kind that the window lists; the rest are only counted. */
export const MAX_LISTED = 10_000;

export function maxAutomaticDecompression(inputSize: number): number {
  return Math.max(GIB, 4 * inputSize);
}

/** Starting a member takes as long as writing this much, so a bomb of empty members meets the limit too. */
export const MEMBER_COST = 16 * KIB;

/** A branch of a document that lies deeper is not opened. */
export const MAX_NESTING = 1000;
/** Containers within containers that are searched unasked. */
export const MAX_CONTAINERS = 16;

/** The window makes a larger Answer only when asked, since it takes a temporary file of that size. */
export const MAX_UNASKED_ANSWER = 64 * MIB;
