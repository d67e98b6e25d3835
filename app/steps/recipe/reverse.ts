import { usageError } from '../../errors';
import { STEPS, type Recipe, type Step, type StepName } from '../catalogue';
import { makeStep } from './arguments';
import { formatStep } from './format';
import { outputTypeOf } from './types';

/** The recipe that turns this one's output back into its input. A usage error names a step that has no inverse. */
export function reverseRecipe(recipe: Recipe): Step[] {
  const inverses = recipe.map(inverseOf).reverse();
  // Text is written as UTF-8, so that is what the way back starts from.
  const start = outputTypeOf(recipe) === 'text' ? [makeStep('decode', { encoding: 'utf-8' })] : [];
  return [...start, ...inverses];
}

function inverseOf(step: Step): Step {
  const inverse = STEPS[step.name].inverse?.(step.args);
  if (!inverse) throw usageError(`The recipe cannot be reversed: ${formatStep(step)} has no inverse.`);
  return makeStep(inverse.name as StepName, inverse.args);
}
