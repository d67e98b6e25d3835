import { chunksOf, collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { diagnoseText } from '@app/diagnose/garbled-text/choose-repair';
import { streamThrough } from '@app/diagnose/stream-through';
import { parseRecipe } from '@app/steps/recipe';

export const sourceOf = (data: string | Uint8Array) => memorySource(Buffer.from(data));

export async function replay(recipe: string, data: string | Uint8Array) {
  return Buffer.from(await collect(streamThrough(parseRecipe(recipe), chunksOf(sourceOf(data)))));
}

/** The diagnosis, and what its recipe makes of the input. */
export async function repair(input: string | Uint8Array) {
  const diagnosis = await diagnoseText(sourceOf(input), 'utf-8');
  const text = (diagnosis.best ? await replay(diagnosis.best.recipe, input) : input).toString();
  return { ...diagnosis, text };
}

export async function repairEachLine(input: string) {
  return (await replay('decode utf-8 | repair-lines', input)).toString();
}

/** UTF-8 read as ISO 8859-1, by Node. */
export const misread = (text: string) => Buffer.from(text).toString('latin1');
