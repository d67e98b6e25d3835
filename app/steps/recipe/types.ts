import { usageError } from '../../errors';
import { MAX_RECIPE_STEPS } from '../../limits';
import { STEPS, type Recipe, type Step } from '../catalogue';
import type { DataType } from '../step-info';
import { makeStep } from './arguments';
import { formatStep } from './format';

export interface TypeMismatch {
  /** The step that is given the wrong type. */
  index: number;
  message: string;
  /** What to put before it. */
  missing: Step;
}

export function outputTypeOf(recipe: Recipe): DataType {
  const last = recipe.at(-1);
  return last ? STEPS[last.name].output : 'bytes';
}

export function findTypeMismatch(recipe: Recipe): TypeMismatch | null {
  for (const [index, { name }] of recipe.entries()) {
    const given = outputTypeOf(recipe.slice(0, index));
    if (STEPS[name].input === given) continue;
    const missing = makeStep(given === 'bytes' ? 'decode' : 'encode', { encoding: 'utf-8' });
    const cause = index === 0 ? 'a recipe starts on bytes' : `${recipe[index - 1]!.name} gives ${given}`;
    const advice = `Put ${missing.name} ENCODING before it, such as "${formatStep(missing)}".`;
    return { index, missing, message: `${name} takes ${STEPS[name].input}, but ${cause}. ${advice}` };
  }
  return null;
}

/** Refuses a recipe that cannot run. */
export function checkRecipe(recipe: Recipe): void {
  if (recipe.length > MAX_RECIPE_STEPS) throw usageError(`A recipe has at most ${MAX_RECIPE_STEPS} steps.`);
  const mismatch = findTypeMismatch(recipe);
  if (mismatch) throw usageError(mismatch.message);
}
