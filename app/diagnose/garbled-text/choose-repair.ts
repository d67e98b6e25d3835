import { isDeepStrictEqual } from 'node:util';
import type { ByteSource } from '../../bytes/source';
import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import type { Chain } from '../../garbling/chain';
import { wholeHypotheses, type WholeHypothesis } from '../../garbling/text/whole-text-chains';
import { LineEvidence } from '../../garbling/text/line-evidence';
import { LineByLine } from '../../garbling/line-by-line';
import { isConvincing } from '../../garbling/line/rank-readings';
import { isUtf16, undoChain } from '../../garbling/undo-chain';
import { whatIsLeft, type Left } from './what-is-left';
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
  /** What looks garbled still, after `best` or without one. */
  left?: Left | null;
}

const MAX_OTHERS = 4;
const MIN_CONFIDENCE = 1e-6;
/** In bits. Without a repair, a reading further behind the text as it stands is not worth showing. */
const MIN_GAIN_OF_OTHERS = -8;
const MAX_SHARE_LEFT = 0.5;

/** Reads the whole source, and once more to prove a repair that treats all of it alike. */
export async function diagnoseText(source: ByteSource, encoding: EncodingName): Promise<Diagnosis> {
  return diagnose(await surveyText(source, encoding));
}

/** Undoes `chain` throughout where it fits the whole text, else in the parts that it improves. */
export async function forceRepair(source: ByteSource, encoding: EncodingName, chain: Chain): Promise<Repair> {
  const surveyed = await surveyText(source, encoding);
  // Where it fits nowhere, the strict recipe's error says why not.
  const partial = !(await fitsThroughout(surveyed, chain)) && partialRepair(surveyed, chain);
  return partial ? { ...partial, confidence: null } : wholeRepair(surveyed, chain);
}

export async function diagnose(surveyed: SurveyedText): Promise<Diagnosis> {
  // Its line end would pass for a misread ellipsis.
  if (ENCODINGS[surveyed.encoding].group === 'EBCDIC') return { best: null, others: [], left: null };
  const wholes = wholeHypotheses(surveyed.survey);
  const repair = await bestRepair(surveyed, wholes);
  const left = await whatIsLeft(surveyed, repair && lineRepairerOf(repair));
  const room = 1 - (repair?.confidence ?? 0);
  const others = wholes
    .filter(({ confidence, gain }) => confidence >= MIN_CONFIDENCE && (repair || gain > MIN_GAIN_OF_OTHERS))
    .map(({ chain, confidence }) => ({
      ...wholeRepair(surveyed, chain, repair?.partial ? undefined : repair?.chains[0]),
      // One that outscores the best was overruled by a line that it would spoil.
      confidence: rounded(Math.min(confidence, room)),
    }))
    .filter(({ samples }) => samples.length > 0 && !isDeepStrictEqual(samples, repair?.samples))
    .slice(0, MAX_OTHERS);
  if (!repair) return { best: surveyed.cesu8 && { ...cesu8Repair(surveyed), confidence: 1 }, others, left };
  // It is right only as far as it reaches.
  const confidence = rounded(repair.confidence! * (1 - Math.min(left?.share ?? 0, MAX_SHARE_LEFT)));
  return {
    best: { ...repair, confidence, confidenceInChanges: repair.confidenceInChanges ?? repair.confidence },
    others,
    left,
  };
}

async function bestRepair(
  surveyed: SurveyedText,
  [whole]: readonly WholeHypothesis[],
): Promise<Repair | null> {
  const { lines } = surveyed.survey;
  const evidence = new LineEvidence(lines);
  if (
    whole &&
    isConvincing(whole) &&
    evidence.allow(whole.chain) &&
    (await fitsThroughout(surveyed, whole.chain))
  )
    return { ...wholeRepair(surveyed, whole.chain), confidence: whole.confidence };
  const partial = evidence.hypothesis(whole && isConvincing(whole) ? whole : undefined);
  const repair = partial && partialRepair(surveyed, partial.mistakes);
  return (
    repair && {
      ...repair,
      confidence: Math.min(partial.confidence, repair.confidence!),
      confidenceInChanges: Math.min(partial.confidence, repair.confidenceInChanges!),
    }
  );
}

function lineRepairerOf({ chains, partial }: Repair): (line: string) => string {
  const repairer = new LineByLine(chains.flat());
  // Lines mean nothing in misread UTF-16, which is undone whole or not at all.
  if (!partial && chains[0]!.some(({ written }) => isUtf16(written))) return () => '';
  return (line) =>
    (partial ? repairer.repair(line)?.text : undoChain(line, chains[0]!)) ?? (partial ? line : '');
}

function rounded(confidence: number): number {
  return Math.round(1000 * confidence) / 1000;
}
