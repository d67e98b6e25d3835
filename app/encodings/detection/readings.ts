import { concatBytes } from '../../bytes/chunks';
import { ENCODINGS, unitSizeOf, type EncodingName } from '../catalogue';
import { decodeLoosely } from '../strings';
import { judge, judgeRoughly, textToJudge } from './judged-text';
import { priorCost } from './priors';
import { sizeOf, type Piece } from './sample';
import { INVALID_SEQUENCE, multiByteShortlist, singleByteShortlist } from './shortlist';

/** The excerpts as one encoding reads them. Costs are in bits. */
export interface Reading {
  encoding: EncodingName;
  /** One for each excerpt. */
  texts: string[];
  cost: number;
  /** See the judge's `oddness`. */
  oddness: number;
}

/** The data ends inside a character. A fault of any other kind costs more. */
const CUT_SHORT = 10;
/** Declarations are often left over from a template, so text that clearly says otherwise wins. */
export const DECLARED_BONUS = 18;
/** jschardet errs more often than the judge and is slow to load, so it only breaks a tie. */
const SECOND_OPINION = { bonus: 1, askedWithin: 1 };
/** The rough judge cannot tell Latin pages apart, so many get the real one, unless the excerpts are long. */
const SHORTLIST = { atLeast: 6, bytes: 12_000, within: 40, withinShare: 0.2 };

/** The plausible readings and at least a runner-up, best first. Encodings that read alike give one reading, under the likeliest name. */
export function rankReadings(
  excerpts: readonly Piece[],
  encodings: readonly EncodingName[],
  declared: EncodingName | null = null,
): Reading[] {
  const priorOf = (encoding: EncodingName): number =>
    priorCost(encoding) - (encoding === declared ? DECLARED_BONUS : 0);
  const distinct = new Map<string, { encoding: EncodingName; texts: string[]; penalty: number }>();
  for (const encoding of encodings.toSorted((a, b) => priorOf(a) - priorOf(b))) {
    const decoded = excerpts.map(({ bytes }) => decodeLoosely(bytes, encoding));
    const texts = decoded.map(({ text }) => text);
    const faults = decoded.reduce((sum, { invalid }) => sum + invalid, 0);
    const cut = unitSizeOf(encoding) === 1 && decoded.some(({ truncated }) => truncated) ? CUT_SHORT : 0;
    const penalty = priorOf(encoding) + faults * unitSizeOf(encoding) * INVALID_SEQUENCE + cut;
    const judged = textToJudge(texts, encoding);
    if (!distinct.has(judged)) distinct.set(judged, { encoding, texts, penalty });
  }
  const rough = Array.from(distinct, ([text, rest]) => ({
    ...rest,
    text,
    cost: judgeRoughly(text) + rest.penalty,
  }));
  const limit = rough.sort(byCost)[0]!.cost * (1 + SHORTLIST.withinShare) + SHORTLIST.within;
  return rough
    .filter(({ cost }, rank) => cost <= limit || rank < 2)
    .slice(0, Math.max(SHORTLIST.atLeast, SHORTLIST.bytes / sizeOf(excerpts)))
    .map(({ encoding, texts, text, penalty }) => {
      const judged = judge(text, encoding);
      return { encoding, texts, cost: judged.cost + penalty, oddness: judged.oddness };
    })
    .sort(byCost);
}

/** Ranks every encoding whose unit is a byte. */
export async function rankByteReadings(
  excerpts: readonly Piece[],
  declared: EncodingName | null,
): Promise<Reading[]> {
  let readings = rankReadings(excerpts, ['utf-8', ...singleByteShortlist(excerpts)], declared);
  const multiByte = multiByteShortlist(excerpts, readings[0]!);
  if (declared && ENCODINGS[declared].family === 'multi-byte') multiByte.push(declared);
  if (multiByte.length > 0) {
    readings = rankReadings(excerpts, [...readings.map(({ encoding }) => encoding), ...multiByte], declared);
  }
  const close = readings.filter(({ cost }) => cost < readings[0]!.cost + SECOND_OPINION.askedWithin);
  if (close.length > 1) await addSecondOpinion(excerpts, close);
  return readings.sort(byCost);
}

async function addSecondOpinion(excerpts: readonly Piece[], readings: Reading[]): Promise<void> {
  const [{ detect }, { findEncoding }] = await Promise.all([import('jschardet'), import('../names')]);
  const bytes = concatBytes(excerpts.flatMap(({ bytes }) => [bytes, Uint8Array.of(0x0a)]));
  const encoding = findEncoding(detect(bytes).encoding ?? '');
  if (!encoding) return;
  const agrees = ({ texts }: Reading): boolean =>
    excerpts.every(({ bytes }, index) => decodeLoosely(bytes, encoding).text === texts[index]);
  for (const reading of readings.filter(agrees)) reading.cost -= SECOND_OPINION.bonus;
}

function byCost(a: { cost: number }, b: { cost: number }): number {
  return a.cost - b.cost;
}
