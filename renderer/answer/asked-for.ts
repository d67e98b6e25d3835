import type { Answer } from '@app/diagnose/answer';
import type { Done } from '@app/diagnose/solve';
import type { Verdict } from '@app/diagnose/verdict';
import { STEPS, type Step } from '@app/steps/catalogue';

/** A stage as its own Answer, where the first move would only undo its step: whoever adds To Base64 wants base64. */
export function asAskedFor(step: Step, first: Done, verdict: Verdict): Answer | null {
  const inverse = STEPS[step.name].inverse?.(step.args)?.name;
  const undoes =
    inverse === 'decode'
      ? first.kind === null || first.kind === 'bom'
      : inverse !== 'encode' && first.recipe.some(({ name }) => name === inverse);
  if (!undoes && !(first.kind === 'wrapped' && step.name.startsWith('to-'))) return null;
  const { size, type, typeName, encoding } = verdict;
  return {
    size,
    type,
    typeName,
    encoding,
    recipe: [],
    done: [],
    start: null,
    left: [],
    damage: null,
    readings: [],
  };
}
