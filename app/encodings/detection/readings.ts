import { concatBytes } from '../../bytes/chunks';
import { oddness, roughCost, textCost } from '../../judge';
import { ENCODINGS, unitSizeOf, type EncodingName } from '../catalogue';
import { decodeLoosely } from '../strings';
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

/** The text is in a language that the page was not made for. */
const FOREIGN_LANGUAGE = 8;
/** Declarations are often left over from a template, so text that clearly says otherwise wins. */
const DECLARED_BONUS = 18;
/** jschardet errs more often than the judge and is slow to load, so it only breaks a tie. */
const SECOND_OPINION = { bonus: 1, askedWithin: 1 };
/** The rough judge cannot tell Latin pages apart, so many get the real one, unless the excerpts are long. */
const SHORTLIST = { atLeast: 6, bytes: 12_000, within: 40, withinShare: 0.2 };

/** The plausible readings, best first. Encodings that read alike give one reading, under the likeliest name. */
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
    const penalty = priorOf(encoding) + faults * unitSizeOf(encoding) * INVALID_SEQUENCE;
    const judged = textToJudge(texts, encoding);
    if (!distinct.has(judged)) distinct.set(judged, { encoding, texts, penalty });
  }
  const rough = Array.from(distinct, ([text, rest]) => ({
    ...rest,
    text,
    cost: roughCost(text) + rest.penalty,
  }));
  const limit = rough.sort(byCost)[0]!.cost * (1 + SHORTLIST.withinShare) + SHORTLIST.within;
  return rough
    .filter(({ cost }) => cost <= limit)
    .slice(0, Math.max(SHORTLIST.atLeast, SHORTLIST.bytes / sizeOf(excerpts)))
    .map(({ encoding, texts, text, penalty }) => {
      const anyLanguage = textCost(text);
      const cost = Math.min(textCost(text, ENCODINGS[encoding].group), anyLanguage + FOREIGN_LANGUAGE);
      return { encoding, texts, cost: cost + penalty, oddness: oddness(text, anyLanguage) };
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

/** Padding says nothing about an encoding, and EBCDIC ends its lines with NEL. */
function textToJudge(texts: readonly string[], encoding: EncodingName): string {
  const text = texts.map((text) => text.replace(/\0{4,}|\0{1,3}$/g, '')).join('\n');
  return ENCODINGS[encoding].group === 'EBCDIC' ? text.replaceAll('\x85', '\n') : text;
}

function byCost(a: { cost: number }, b: { cost: number }): number {
  return a.cost - b.cost;
}
