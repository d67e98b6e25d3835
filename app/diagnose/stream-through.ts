import type { Chunks } from '../bytes/chunks';
import type { Recipe } from '../steps/catalogue';
import { runRecipe } from '../steps/run';

/** Runs a recipe of the steps that repairs use, none of which stores its input. */
export function streamThrough(recipe: Recipe, input: Chunks, maxDecompressed?: number): Chunks {
  const spool = (): never => {
    throw new Error('A repair step asked to store its input.');
  };
  return runRecipe(recipe, input, { spool, maxDecompressed }).output;
}
