import { oddness } from '../../../judge';
import type { Chain } from '../chain';
import { isLegacy, isMultiByte, isUtf16 } from '../undo';

/** Bits that a repair pays beyond its suspects' costs. */
const TOLL = {
  /** The models know some languages poorly, and their small errors must not add up over a long text. */
  changedCharacter: 0.75,
  /** Odd text can always be made a little less odd. That is no repair, so each bit of oddness left counts again. */
  oddnessLeft: 1,
};

/** UTF-8 or UTF-16 behind a single-byte page shows in the structure of the bytes, whatever the text says. */
export function isSelfEvident(chain: Chain): boolean {
  return chain.every(
    (mistake) => mistake.written === 'utf-8' && !isMultiByte(mistake.read) && !isUtf16(mistake.read),
  );
}

export function doubtToll(before: string, after: string, afterCost: number, chain: Chain): number {
  if (isSelfEvident(chain)) return 0;
  const changed = chain.some(isLegacy) ? changedCharacters(before, after) : 0;
  return changed * TOLL.changedCharacter + Math.max(0, oddness(after, afterCost)) * TOLL.oddnessLeft;
}

function changedCharacters(before: string, after: string): number {
  let count = 0;
  for (let index = 0; index < after.length; index++) {
    if (after.charCodeAt(index) > 0x7f && after[index] !== before[index]) count++;
  }
  return count;
}
