import { isFailure } from '../../errors';
import { MAX_RECIPE_STEPS } from '../../limits';
import { visibleText } from '../../visible-text';
import { STEP_NAMES, STEPS, type Step, type StepName } from '../catalogue';
import type { Parameter } from '../step-info';
import { canonicalArgument, findChoice, makeStep, usageOf } from './arguments';
import { recipeError, splitRecipe, type Word } from './words';

const MAX_SUGGESTIONS = 4;

/** Reads a recipe without checking its types. A usage error's offset is the index of the mistake in `text`. */
export function parseRecipe(text: string): Step[] {
  const steps = splitRecipe(text);
  const excess = steps[MAX_RECIPE_STEPS]?.[0];
  if (excess) throw recipeError(excess.position, `A recipe has at most ${MAX_RECIPE_STEPS} steps.`);
  return steps.map(([name, ...values]) => parseStep(name!, values));
}

function parseStep(first: Word, values: Word[]): Step {
  const name = stepNamed(first);
  const unfilled = [...STEPS[name].parameters];
  const args: Record<string, string> = {};
  for (const value of values) {
    const parameter = parameterFor(value.text, unfilled);
    if (!parameter) {
      throw recipeError(value.position, `"${visibleText(value.text)}" does not fit ${usageOf(name)}.`);
    }
    unfilled.splice(unfilled.indexOf(parameter), 1);
    args[parameter.name] = located(value, () => canonicalArgument(parameter, value.text));
  }
  return located(first, () => makeStep(name, args));
}

/** Arguments go in order, except that an optional choice is known by its value, wherever it stands. */
function parameterFor(value: string, unfilled: Parameter[]): Parameter | undefined {
  const [next] = unfilled;
  if (next?.default === undefined || unfilled.length === 1) return next;
  return unfilled.find((parameter) => parameter.kind !== 'choice' || findChoice(parameter.choices, value));
}

function stepNamed({ text, position }: Word): StepName {
  const wanted = text.toLowerCase();
  const found = STEP_NAMES.find((name) => name === wanted);
  if (found) return found;
  const stem = wanted.replace(/^(to|from|un|de|en)[-_]?/, '').slice(0, 4);
  const similar = STEP_NAMES.filter((name) => stem.length > 1 && name.includes(stem)).slice(
    0,
    MAX_SUGGESTIONS,
  );
  const advice = similar.length > 0 ? ` Did you mean ${similar.join(' or ')}?` : '';
  throw recipeError(position, `There is no step called "${visibleText(text)}".${advice}`);
}

function located<Result>({ position }: Word, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isFailure(error, 'usage') ? recipeError(position, error.message) : error;
  }
}
