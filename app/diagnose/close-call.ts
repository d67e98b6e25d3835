// The readings between which `solve` would not choose.
import { chunksOf, collect } from '../bytes/chunks';
import { readBytes } from '../bytes/source';
import { labelOf, type EncodingName } from '../encodings/catalogue';
import { decodeLoosely } from '../encodings/strings';
import { isFailure } from '../errors';
import { KIB, MIB } from '../numbers';
import type { Recipe } from '../steps/catalogue';
import { makeStep, outputTypeOf, parseRecipe } from '../steps/recipe';
import type { Finding } from './finding';
import type { Solution } from './solve';
import type { Verdict } from './verdict';

const MAX_READINGS = 3;
const MIN_CONFIDENCE = 0.02;
/** How far into the data a guess is still shown beside the text as it is. */
const MAX_COMPARED = 8 * MIB;
const PAST_THE_PLACE = 4 * KIB;
const MAX_DOUBTED = 256;
/** On generated lines, half of them sound and odd, four in five of such readings are right. */
const MIN_DOUBT = 0.7;
const LEAD_LENGTH = 40;
const SAMPLE_LENGTH = 300;

export interface Reading {
  label: string;
  confidence: number | null;
  /** Runs on the solution's result. Empty for leaving it as it is. */
  recipe: Recipe;
  /** From a place where the readings differ. */
  sample: string;
}

/**
 * A short text can be too little evidence for a finding, and still be likelier garbled than not. To say that nothing is
 * wrong with it would be too sure.
 */
export async function withDoubt(solution: Solution): Promise<Solution> {
  const { result, verdict, done, left, damage } = solution;
  const isUndisputed = !damage && left.length === 0 && done.every(({ kind }) => kind !== 'mojibake');
  if (!isUndisputed || verdict.encoding !== 'utf-8' || result.size > MAX_DOUBTED) return solution;
  const { diagnoseText } = await import('./garbled-text/choose-repair');
  const [likeliest] = (await diagnoseText(result, 'utf-8')).others;
  if (!likeliest || likeliest.confidence! < MIN_DOUBT) return solution;
  const doubt: Finding = {
    ...{ kind: 'mojibake', offset: 0, length: result.size, count: 1, places: [], part: null },
    message: `This is too short to be sure of. It may be meant as it is, or garbled: ${likeliest.summary}`,
    fix: likeliest.recipe,
    fixLabel: 'Repair',
    safety: 'guess',
  };
  return { ...solution, left: [doubt] };
}

export async function readingsOf(solution: Solution): Promise<Reading[]> {
  const { verdict, left } = solution;
  if (left.some(({ kind }) => kind === 'ambiguous-encoding')) return encodingsOf(verdict);
  const guess = left.find(({ kind, safety }) => safety === 'guess' && kind !== 'wrapped-value');
  return guess && verdict.encoding ? withAndWithout(guess, solution, verdict.encoding) : [];
}

function encodingsOf({ candidates }: Verdict): Reading[] {
  return candidates
    .filter(({ confidence }, rank) => rank < 2 || confidence >= MIN_CONFIDENCE)
    .slice(0, MAX_READINGS)
    .map(({ encoding, confidence, preview }) => ({
      label: labelOf(encoding),
      confidence,
      recipe: [makeStep('decode', { encoding })],
      sample: preview,
    }));
}

async function withAndWithout(
  { fix, fixLabel, offset }: Finding,
  { result }: Solution,
  encoding: EncodingName,
): Promise<Reading[]> {
  const recipe = parseRecipe(fix!);
  const size = Math.min(offset + PAST_THE_PLACE, MAX_COMPARED);
  const { streamThrough } = await import('./stream-through');
  const fixed = await collect(streamThrough(recipe, chunksOf(result)), 4 * size).catch((error: unknown) => {
    if (isFailure(error, 'data')) return null;
    throw error;
  });
  if (!fixed) return [];
  const [before, after] = [
    decodeLoosely(await readBytes(result, 0, size), encoding).text,
    decodeLoosely(fixed, outputTypeOf(recipe) === 'text' ? 'utf-8' : encoding).text,
  ].map((text) => text.replace(/^\ufeff/, '')) as [string, string];
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = Math.max(before.lastIndexOf('\n', same - 1) + 1, same - LEAD_LENGTH);
  const sampleOf = (text: string): string => text.slice(start, start + SAMPLE_LENGTH).toWellFormed();
  return [
    { label: `After “${fixLabel}”`, confidence: null, recipe, sample: sampleOf(after) },
    { label: 'As it is', confidence: null, recipe: [], sample: sampleOf(before) },
  ];
}
