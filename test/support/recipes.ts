import { collect, type Chunks } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { parseRecipe } from '@app/steps/recipe';
import { runRecipe } from '@app/steps/run';
import { chunked } from './streams';

export const spool = async (chunks: Chunks) => memorySource(await collect(chunks));

export async function cook(
  recipe: string,
  input: string | Uint8Array,
  { sizes, maxDecompressed }: { sizes?: number[]; maxDecompressed?: number } = {},
) {
  const chunks = chunked(Buffer.from(input), sizes);
  const { output, stages } = runRecipe(parseRecipe(recipe), chunks, { spool, maxDecompressed });
  const bytes = Buffer.from(await collect(output));
  return { bytes, text: bytes.toString(), notes: stages.flatMap(({ notes }) => notes) };
}

export const textOf = async (recipe: string, input: string | Uint8Array) => (await cook(recipe, input)).text;
