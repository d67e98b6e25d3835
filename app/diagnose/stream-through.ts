import { chunksOf, drain, type Chunks } from '../bytes/chunks';
import type { ByteSource } from '../bytes/source';
import { isFailure } from '../errors';
import type { Recipe } from '../steps/catalogue';
import { runRecipe } from '../steps/run';

/** Runs a recipe of the steps that repairs use, none of which stores its input. */
export function streamThrough(recipe: Recipe, input: Chunks, maxDecompressed?: number): Chunks {
  const spool = (): never => {
    throw new Error('A repair step asked to store its input.');
  };
  return runRecipe(recipe, input, { spool, maxDecompressed }).output;
}

/** Whether a recipe gets to the end of the data. */
export async function runsThrough(recipe: Recipe, source: ByteSource): Promise<boolean> {
  try {
    await drain(streamThrough(recipe, chunksOf(source)));
    return true;
  } catch (error) {
    if (isFailure(error, 'data')) return false;
    throw error;
  }
}
