import type { ByteSource } from '../../bytes/source';
import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import type { Chain } from '../../garbling/chain';
import { wholeHypotheses, type WholeHypothesis } from '../../garbling/text/whole-text-chains';
import { LineEvidence } from '../../garbling/text/line-evidence';
import { cesu8Repair, partialRepair, wholeRepair, type Repair } from './repair';
import { fitsThroughout, surveyText, type SurveyedText } from './surveyed-text';

export type { Repair } from './repair';
export type { Span } from '../../garbling/before-and-after';
export { garble } from '../../garbling/undo-chain';

export interface Diagnosis {
  /** Null where the text is best as it stands. */
  best: Repair | null;
  /** Further plausible readings, best first. */
  others: Repair[];
}

interface Rated {
  repair: Repair;
  /** In bits, over the text as it stands. */
  gain: number;
}

const MAX_OTHERS = 4;
/** Bits behind the best, plus a share of its gain, within which a reading is worth offering. */
const PLAUSIBLE = { within: 12, withinShare: 0.25 };
/** The judge is surer of itself than it should be: it takes this many of its bits to double the odds. */
const BITS_PER_DOUBLING = 2;

/** Reads the whole source, and once more to prove a repair that treats all of it alike. */
export async function diagnoseText(source: ByteSource, encoding: EncodingName): Promise<Diagnosis> {
  return diagnose(await surveyText(source, encoding));
}

/** Undoes `chain` throughout where it fits the whole text, else in the parts that it improves. */
export async function forceRepair(source: ByteSource, encoding: EncodingName, chain: Chain): Promise<Repair> {
  const surveyed = await surveyText(source, encoding);
  // Where it fits nowhere, the strict recipe's error says why not.
  return (
    (!(await fitsThroughout(surveyed, chain)) && partialRepair(surveyed, chain)) ||
    wholeRepair(surveyed, chain)
  );
}

export async function diagnose(surveyed: SurveyedText): Promise<Diagnosis> {
  // Its line end would pass for a misread ellipsis.
  if (ENCODINGS[surveyed.encoding].group === 'EBCDIC') return { best: null, others: [] };
  const wholes = wholeHypotheses(surveyed.survey);
  const best = await bestRepair(surveyed, wholes);
  const bestGain = best?.gain ?? 0;
  const bestChain = best?.repair.chains[0];
  const others = wholes
    .filter(({ gain }) => gain > bestGain * (1 - PLAUSIBLE.withinShare) - PLAUSIBLE.within)
    // A further mistake that mends nothing rides on the gain of the ones that do.
    .filter(
      ({ chain, gain }) => chain.length <= (bestChain?.length ?? 1) || gain > bestGain - PLAUSIBLE.within,
    )
    .map(({ chain, gain }) => ({
      repair: wholeRepair(surveyed, chain, best?.repair.partial ? undefined : bestChain),
      // One that outscores the best was overruled by a line that it would spoil.
      gain: gain >= bestGain ? bestGain - PLAUSIBLE.within : gain,
    }))
    .filter(({ repair }) => repair.samples.length > 0)
    .slice(0, MAX_OTHERS);

  const odds = (gain: number): number => 2 ** ((gain - bestGain) / BITS_PER_DOUBLING);
  const total = [...(best ? [best] : []), ...others].reduce((sum, { gain }) => sum + odds(gain), odds(0));
  const rated = ({ repair, gain }: Rated): Repair => ({
    ...repair,
    confidence: Math.round((1000 * odds(gain)) / total) / 1000,
  });
  const fallback = surveyed.cesu8 ? { ...cesu8Repair(surveyed), confidence: 1 } : null;
  return { best: best ? rated(best) : fallback, others: others.map(rated) };
}

async function bestRepair(surveyed: SurveyedText, wholes: readonly WholeHypothesis[]): Promise<Rated | null> {
  const evidence = new LineEvidence(surveyed.survey.lines);
  const whole = wholes.find(({ gain }) => gain > evidence.chance);
  if (whole && evidence.allow(whole.chain) && (await fitsThroughout(surveyed, whole.chain))) {
    return { repair: wholeRepair(surveyed, whole.chain), gain: whole.gain };
  }
  const partial = evidence.hypothesis(whole?.chain);
  const repair = partial && partialRepair(surveyed, partial.mistakes);
  return repair && { repair, gain: Math.max(partial.gain, whole?.gain ?? 0) };
}
