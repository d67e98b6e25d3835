import { chunksOf, drain, type Chunks } from '../../bytes/chunks';
import { onlyAt } from '../../bytes/places';
import { readBytes, type ByteSource } from '../../bytes/source';
import { isFailure } from '../../errors';
import { maxAutomaticDecompression } from '../../limits';
import { KIB } from '../../numbers';
import type { Recipe } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import type { Examined, Explanation } from '../explanation';
import { streamThrough } from '../stream-through';
import type { ConvertedFormat } from './formats';
import { replayedSource } from './replayed-source';
import { symptomsOf, type Symptoms } from './symptoms';
import { undoingsOf } from './undoings';

/** A binary file that went through a text conversion. */
export interface BinaryDamage {
  /** A plain sentence or two. */
  description: string;
  /** From the damaged bytes to the original ones, as the format's own checks confirm. Null where nothing does that. */
  recipe: Recipe | null;
}

const SAMPLE_SIZE = 64 * KIB;
const ADVICE = 'Move such files in binary mode, and never through a string or a text column.';

/** Reads only the start of the source, unless that shows signs of damage. */
export async function diagnoseBinary(source: ByteSource): Promise<BinaryDamage | null> {
  const symptoms = symptomsOf(await readBytes(source, 0, SAMPLE_SIZE));
  if (!symptoms || (await isWhole(source, [], symptoms.format))) return null;
  const subject = `This ${symptoms.format.name}`;
  for (const { recipe, damage } of undoingsOf(symptoms)) {
    if (await isWhole(source, recipe, symptoms.format))
      return { description: `${subject} ${damage}. ${ADVICE}`, recipe };
  }
  if (!symptoms.isUnmistakable) return null;
  const description = `${subject} ${lastingDamage(symptoms)}. It cannot be restored from this copy: get it again from its source. ${ADVICE}`;
  return { description, recipe: null };
}

export async function damagedBinary({ source, listFrom }: Examined): Promise<Explanation | null> {
  const damage = await diagnoseBinary(source);
  if (!damage) return null;
  const { description, recipe } = damage;
  return {
    kind: 'damaged-binary',
    ...onlyAt({ offset: 0, length: Math.min(8, source.size) }, listFrom),
    message: description,
    fix: recipe && { recipe, label: 'Restore the file', safety: 'exact' },
    isDamage: !recipe,
    cause: { confidence: 1, accountsFor: 'everything' },
  };
}

function lastingDamage({ hasLosses, savedAs }: Symptoms): string {
  if (hasLosses)
    return `was treated as text, which replaced some of its bytes with ${savedAs ? 'U+FFFD' : '"?"'}`;
  return savedAs
    ? 'went through a text conversion that lost some of it'
    : 'had its line ends translated, as if it were text';
}

/** Whether what `recipe` makes of the source passes the format's own checks. */
async function isWhole(source: ByteSource, recipe: Recipe, { name }: ConvertedFormat): Promise<boolean> {
  const run = (steps: Recipe): Chunks =>
    streamThrough(steps, chunksOf(source), maxAutomaticDecompression(source.size));
  try {
    if (name === 'zlib data') {
      await drain(run([...recipe, makeStep('unzlib')]));
      return true;
    }
    const { checkFile, formatOf } = await import('../../parts/binary');
    const result = recipe.length > 0 ? await replayedSource(() => run(recipe)) : source;
    const format = await formatOf(result);
    return format?.name === name && typeof (await checkFile(result, format)) === 'number';
  } catch (error) {
    if (isFailure(error, 'data')) return false;
    throw error;
  }
}
