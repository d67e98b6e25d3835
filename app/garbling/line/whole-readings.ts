import { roughCost, textCost } from '../../judge';
import type { Chain } from '../chain';
import type { Suspect } from '../likely-mistakes';
import { undoChain } from '../undo-chain';
import { candidatesFor, SPLIT_UNITS } from './candidate-chains';
import { byTotalCost, originOf, type Reading } from './reading';

/** How many candidates get the real judge, and how far behind the best the rough one may put them. */
const SHORTLIST = { size: 8, within: 22, withinShare: 0.15 };

/** The ways to read all of `text` as the result of one chain, best first. */
export function wholeReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  // Long runs of ASCII read the same in every candidate, so the search leaves their middles out.
  const gist = SPLIT_UNITS.test(text) ? text : text.replace(/([ -~]{2})[ -~]{2,}([ -~]{2})/g, '$1 $2');
  const ranked = candidatesFor(gist, suspects)
    .map(({ text, chain, surprise }) => ({ chain, surprise, cost: roughCost(text) + surprise }))
    .sort((a, b) => a.cost - b.cost);
  const best = Math.min(roughCost(gist), ranked[0]?.cost ?? Infinity);
  return ranked
    .filter(({ cost }) => cost <= best * (1 + SHORTLIST.withinShare) + SHORTLIST.within)
    .slice(0, SHORTLIST.size)
    .flatMap(({ chain, surprise }) => judged(text, chain, surprise) ?? [])
    .sort(byTotalCost);
}

function judged(original: string, chain: Chain, surprise: number): Reading | null {
  const text = undoChain(original, chain);
  if (text === null) return null;
  const cost = textCost(text, originOf(chain));
  return {
    text,
    edits: [{ start: 0, end: original.length, text, chain, guess: null }],
    textCost: cost,
    surprise,
  };
}
