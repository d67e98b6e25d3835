import { STEPS, type Recipe, type Step } from '../catalogue';
import { quoteWord, type Quote } from './words';

export interface Quoting {
  quote: Quote;
  /** Characters to write as escapes. */
  avoid: string;
}

const USUAL_QUOTING: Quoting = { quote: '"', avoid: '' };

/** One line that `parseRecipe` turns back into the same steps. */
export function formatRecipe(recipe: Recipe, quoting = USUAL_QUOTING): string {
  return recipe.map((step) => formatWith(step, quoting)).join(' | ');
}

export function formatStep(step: Step): string {
  return formatWith(step, USUAL_QUOTING);
}

function formatWith({ name, args }: Step, { quote, avoid }: Quoting): string {
  const { parameters } = STEPS[name];
  const values = parameters.map((parameter) => args[parameter.name] ?? parameter.default ?? '');
  const lastGiven = values.findLastIndex((value, index) => value !== parameters[index]!.default);
  // Only a choice can be left out from the middle: any other default holds the place for what follows.
  const written = values.slice(0, lastGiven + 1).filter((value, index) => {
    const parameter = parameters[index]!;
    return parameter.kind !== 'choice' || value !== parameter.default;
  });
  return [name, ...written.map((value) => quoteWord(value, quote, avoid))].join(' ');
}
