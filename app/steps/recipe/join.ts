import type { Recipe } from '../catalogue';
import { makeStep } from './arguments';
import { formatStep } from './format';
import { outputTypeOf } from './types';

/** `first`, then a recipe for its output. Text that one gives and the other takes is not written and read between. */
export function joinRecipes(first: Recipe, second: Recipe): Recipe {
  if (outputTypeOf(first) === 'bytes' || second.length === 0) return [...first, ...second];
  const startsByReading = formatStep(second[0]!) === 'decode utf-8' && second.length > 1;
  return startsByReading
    ? [...first, ...second.slice(1)]
    : [...first, makeStep('encode', { encoding: 'utf-8' }), ...second];
}
