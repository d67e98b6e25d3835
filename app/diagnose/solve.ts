import { chunksOf } from '../bytes/chunks';
import type { ByteSource } from '../bytes/source';
import { labelOf, type EncodingName } from '../encodings/catalogue';
import { MAX_RECIPE_STEPS } from '../limits';
import type { Recipe } from '../steps/catalogue';
import { joinRecipes, makeStep, outputTypeOf } from '../steps/recipe';
import { runRecipe, type RunOptions } from '../steps/run';
import { SURE, toFinding, type Explanation } from './explanation';
import type { Finding, FindingKind, Safety } from './finding';
import { explain, type Explained } from './inspect';
import type { Verdict } from './verdict';

export interface Done {
  /** Null for reading sound text in its encoding. */
  kind: FindingKind | null;
  message: string;
  recipe: Recipe;
  safety: Safety;
}

export interface Solution {
  result: ByteSource;
  verdict: Verdict;
  /** From the input to the result. */
  recipe: Recipe;
  done: Done[];
  /** Choices, close calls and losses. Their offsets count in the result, and their fixes run on it. */
  left: Finding[];
  /** Why the result is not whole, if it is not. */
  damage: Finding | null;
}

export interface SolveOptions extends Pick<RunOptions, 'spool'> {
  /** Read the input in this encoding, whatever is detected. */
  encoding?: EncodingName;
  /** Run before anything is looked at: a move that an earlier look found, or that the user chose. */
  first?: Recipe;
}

/** Applies exact fixes and confident guesses, looking afresh after each, until none is left. */
export async function solve(source: ByteSource, options: SolveOptions): Promise<Solution> {
  const { spool, first = [] } = options;
  const done: Done[] = [];
  let recipe: Recipe = [];
  for (let result = source, known = options.encoding, move = first; ;) {
    if (move.length > 0) {
      result = await spool(runRecipe(move, chunksOf(result), { spool, source: result }).output);
      known = outputTypeOf(move) === 'text' ? 'utf-8' : undefined;
      recipe = joinRecipes(recipe, move);
    }
    const explained = await explain(result, { encoding: known, listFrom: result.size });
    const next = nextMove(explained);
    if (!next || joinRecipes(recipe, next.recipe).length > MAX_RECIPE_STEPS)
      return { ...leftAlone(result, explained), recipe, done };
    done.push(next);
    move = next.recipe;
  }
}

/** The solution that does nothing. */
export function leftAlone(result: ByteSource, { verdict, explanations }: Explained): Solution {
  const damage = explanations.find(({ isDamage }) => isDamage);
  const left = explanations.filter((each) => each !== damage).map(toFinding);
  return { result, verdict, recipe: [], done: [], left, damage: damage ? toFinding(damage) : null };
}

export function nextMove({ verdict, scan, explanations }: Explained): Done | null {
  const sure = explanations.find(isSureFix);
  if (sure)
    return { kind: sure.kind, message: sure.message, recipe: sure.fix!.recipe, safety: sure.fix!.safety };
  const { encoding, bom, ambiguous } = verdict;
  const isUtf8 = encoding === 'utf-8' || encoding === 'ascii';
  // Decoding is a fix like any other: it must not settle a close call, or stop at a fault.
  const isReadable = scan && scan.invalid.count === 0 && !scan.truncated;
  const isMixed = explanations.some(({ kind }) => kind === 'mixed-encodings');
  if (!encoding || (isUtf8 && !bom) || ambiguous || isMixed || !isReadable) return null;
  const message = isUtf8 ? 'The text begins with a BOM.' : `The text is in ${labelOf(encoding)}.`;
  return { kind: null, message, recipe: [makeStep('decode', { encoding })], safety: 'exact' };
}

function isSureFix({ fix, cause, opensPart }: Explanation): boolean {
  if (!fix || opensPart) return false;
  return fix.safety === 'exact' || (fix.safety === 'guess' && (cause?.confidence ?? 0) >= SURE);
}
