import { chunksOf, type Chunks } from '../../bytes/chunks';
import { readBytes, sliceSource, type ByteSource } from '../../bytes/source';
import { DECLARATION_REACH, declarationsIn } from '../../characters/declaration';
import { bomOf, ENCODINGS, isUnicode, type EncodingName } from '../../encodings/catalogue';
import { findEncoding } from '../../encodings/names';
import { decodeLoosely } from '../../encodings/strings';
import { dataError } from '../../errors';
import type { Recipe } from '../../steps/catalogue';
import { formatRecipe, joinRecipes, makeStep, outputTypeOf, parseRecipe } from '../../steps/recipe';
import { runRecipe, type RunOptions } from '../../steps/run';
import { SURE, type Explanation } from '../explanation';
import type { FindingKind } from '../finding';
import { explain, type Explained } from '../inspect';
import { declaredName } from './declaration';
import { markedText } from './marked-text';
import type { PlannedFix, Review, ReviewPlan } from './types';

export interface PlanOptions extends Pick<RunOptions, 'spool'> {
  encoding?: EncodingName;
  /** The repair that the user chose, in place of those that are found. */
  recipe?: string;
}

/** These mend a text where it stands. Other fixes take it out of something, or are a matter of taste. */
const REPAIRS: FindingKind[] = ['mojibake', 'escaped-text', 'mixed-encodings', 'text-mode-transfer'];
const MAX_FIXES = 8;

/** As `solve` does, but it also takes a last repair that is in doubt. `result` is the repaired text, in UTF-8. */
export async function planReview(
  source: ByteSource,
  { spool, encoding: forced, recipe: chosen }: PlanOptions,
): Promise<Pick<Review, 'plan' | 'messages' | 'isTable'> & { result: ByteSource }> {
  const first = await explain(source, { encoding: forced, listFrom: source.size });
  const { encoding, bom, type, typeName, ambiguous } = first.verdict;
  if (!encoding)
    throw dataError(`Only the repair of a text can be reviewed, and this is none (${typeName}).`);
  const isMisdeclared = first.explanations.some(
    ({ kind, fix }) => kind === 'wrong-declaration' && fix?.safety === 'exact',
  );
  const ownEncoding = await ownEncodingOf(source, encoding, isMisdeclared);
  const plan: ReviewPlan = { encoding, ownEncoding, bom, fixes: [] };
  const messages: string[] = [];

  let result: ByteSource | undefined;
  const apply = async ({ recipe, isSure }: PlannedFix): Promise<ByteSource> => {
    // The text stays in its own encoding, whatever the steps work in.
    const steps = parseRecipe(recipe).filter(({ name }) => name !== 'declare');
    plan.fixes.push({ recipe: formatRecipe(steps), isSure });
    const input = result ?? source;
    return spool(runRecipe(steps, chunksOf(input), { spool, source: input }).output);
  };

  if (chosen) result = await apply({ recipe: chosen, isSure: true });
  for (let explained = first; !chosen && plan.fixes.length < MAX_FIXES;) {
    const next = nextRepair(explained);
    if (!next) {
      messages.push(...explained.explanations.filter(isObstacle).map(({ message }) => message));
      break;
    }
    messages.push(next.message);
    result = await apply({ recipe: formatRecipe(next.fix!.recipe), isSure: isSure(next) });
    if (!isSure(next)) break;
    explained = await explain(result, { encoding: 'utf-8', listFrom: result.size });
  }

  if (isMisdeclared && !ambiguous) {
    const steps = [
      makeStep('decode', { encoding: result ? 'utf-8' : encoding }),
      makeStep('declare', { encoding: declaredName(ownEncoding, bom) }),
    ];
    plan.fixes.push({ recipe: formatRecipe(steps), isSure: true });
    messages.push(first.explanations.find(({ kind }) => kind === 'wrong-declaration')!.message);
    result = undefined;
  }
  // Only a text that the steps gave whole is sure to be what saving will work from.
  if (!result || outputTypeOf(recipeOf(plan)) === 'bytes')
    result = await spool(repairedText(source, plan, spool));
  return { plan, messages, isTable: /^text\/(csv|tab-)/.test(type), result };
}

/** The source without its BOM. */
export function bodyOf(source: ByteSource, { encoding, bom }: ReviewPlan): ByteSource {
  return sliceSource(source, bom ? bomOf(encoding)!.length : 0);
}

/** Without a BOM. */
export function repairedText(source: ByteSource, plan: ReviewPlan, spool: RunOptions['spool']): Chunks {
  const recipe = recipeOf(plan);
  if (recipe.length === 0) return markedText(chunksOf(bodyOf(source, plan)), plan.encoding);
  const { output } = runRecipe(recipe, chunksOf(source), { spool, source });
  return outputTypeOf(recipe) === 'text' ? output : markedText(output, 'utf-8', plan.bom);
}

function recipeOf({ fixes }: ReviewPlan): Recipe {
  return fixes.map(({ recipe }) => parseRecipe(recipe)).reduce(joinRecipes, []);
}

function nextRepair({ explanations }: Explained): Explanation | undefined {
  const repairs = explanations.filter(
    ({ kind, fix }) => REPAIRS.includes(kind) && (fix?.safety === 'exact' || fix?.safety === 'guess'),
  );
  return repairs.find(isSure) ?? repairs[0];
}

function isSure({ fix, cause }: Explanation): boolean {
  return fix!.safety === 'exact' || (cause?.confidence ?? 0) >= SURE;
}

function isObstacle({ kind, isDamage }: Explanation): boolean {
  return Boolean(isDamage) || kind === 'mojibake' || kind === 'wrapped';
}

/** Where two code pages read a text alike, new characters must be in the one that it declares. */
async function ownEncodingOf(
  source: ByteSource,
  read: EncodingName,
  isMisdeclared: boolean,
): Promise<EncodingName> {
  const plain = read === 'ascii' ? 'utf-8' : read;
  if (isUnicode(read) || isMisdeclared) return plain;
  const [declaration] = declarationsIn(
    decodeLoosely(await readBytes(source, 0, DECLARATION_REACH), read).text,
  );
  const declared = declaration && findEncoding(declaration.name);
  if (!declared || (read !== 'ascii' && ENCODINGS[declared].family !== ENCODINGS[read].family)) return plain;
  // Browsers read these two labels as Windows-1252.
  return declaration.format === 'HTML' && ['iso-8859-1', 'ascii'].includes(declared)
    ? 'windows-1252'
    : declared;
}
