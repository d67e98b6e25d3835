import { chunksOf, drain } from '../../bytes/chunks';
import { onlyAt } from '../../bytes/places';
import { readBytes, type ByteSource } from '../../bytes/source';
import { KIB } from '../../numbers';
import { excerptOf } from '../../search/excerpt';
import { countBytes, entropyOf } from '../../search/map/histogram';
import type { Recipe } from '../../steps/catalogue';
import { knownTypeOf, type KnownType } from '../../steps/known-type';
import { makeStep } from '../../steps/recipe';
import { runRecipe, StepError } from '../../steps/run';
import { visibleText } from '../../visible-text';
import { toFinding, type Explanation, type Fix } from '../explanation';
import type { Finding } from '../finding';
import { previewUnwrap, unwrapWhole, type UnwrapPreview } from '.';
import type { Content } from './content';
import { TEXT_CONVERSION } from './layers';
import { firstStage, NO_SPOOL } from './stage';

const GLIMPSE_LENGTH = 60;
const MIN_SIZE_FOR_ENTROPY = 256;
const SPOT_SIZE = 16 * KIB;
const SPOT_COUNT = 4;
/** Compressed data is not quite as even as random data. */
const TOLERANCE_BITS = 0.15;

/** Whether the backslashes of the data belong to its own syntax. */
type OwnsBackslashes = () => Promise<boolean>;

/** `wrapped`, or `high-entropy` for binary data that is random-looking and has nothing to take off. */
export async function wrapping(
  source: ByteSource,
  isText: boolean,
  listFrom: number,
  ownsBackslashes?: OwnsBackslashes,
): Promise<Explanation | null> {
  const wrapped =
    (await layersAround(source, listFrom, ownsBackslashes)) ?? (await serialisedData(source, listFrom));
  if (wrapped || isText || !(await looksRandom(source)) || (await knownTypeOf(source))) return wrapped;
  const message =
    'The bytes look random: they are encrypted, or compressed in a way that has no known signature. Compressing them cannot help.';
  return {
    kind: 'high-entropy',
    ...onlyAt({ offset: 0, length: source.size }, listFrom),
    message,
    fix: null,
  };
}

/** For a selection, which no other detector looks at. */
export async function findWrapping(source: ByteSource, isText: boolean): Promise<Finding | null> {
  const explanation = await wrapping(source, isText, 0);
  return explanation && toFinding(explanation);
}

async function layersAround(
  source: ByteSource,
  listFrom: number,
  ownsBackslashes?: OwnsBackslashes,
): Promise<Explanation | null> {
  const preview = await previewUnwrap(source);
  // A finding is a promise, so what was judged by its start is first run to its end.
  const result = preview.size === null ? (await unwrapWhole(source)).result : preview;
  const { layers, description, content, obstacle } = result;
  // `damaged-binary` says that better.
  if (layers[0]?.name === TEXT_CONVERSION || description === '') return null;
  if (layers[0]?.isUnquotedEscapes && (await ownsBackslashes?.())) return null;
  return {
    kind: 'wrapped',
    ...onlyAt({ offset: 0, length: source.size }, listFrom),
    message: `This is ${description}${obstacle ? `. ${obstacle.message}` : glimpseOf(content)}`,
    fix:
      (!obstacle && content?.kind === 'file' && (await jsonFix(source, result.recipe, content.type))) ||
      fixFor(result),
    isDamage: obstacle !== null,
    cause: { confidence: 1, accountsFor: 'everything' },
  };
}

async function serialisedData(source: ByteSource, listFrom: number): Promise<Explanation | null> {
  const type = (await firstStage(source)).serialised;
  const fix = type && (await jsonFix(source, [], type));
  if (!fix) return null;
  const verdict = {
    type: type.mime,
    typeName: type.name,
    encoding: null,
    bom: false,
    preview: null,
    candidates: [],
    ambiguous: false,
  };
  return {
    kind: 'wrapped',
    ...onlyAt({ offset: 0, length: source.size }, listFrom),
    message: `This is ${type.phrase}.`,
    fix,
    cause: { confidence: 1, accountsFor: 'everything', verdict },
  };
}

/** Large data is named by its start, so the fix is tried before it is offered. */
async function jsonFix(source: ByteSource, layers: Recipe, { toJson }: KnownType): Promise<Fix | null> {
  if (!toJson) return null;
  const recipe = [...layers, makeStep(toJson)];
  try {
    await drain(runRecipe(recipe, chunksOf(source), { spool: NO_SPOOL }).output);
  } catch (error) {
    if (error instanceof StepError) return null;
    throw error;
  }
  // Without a schema, text and nested messages are told apart by their looks.
  return { recipe, label: 'Show as JSON', safety: toJson === 'from-protobuf' ? 'guess' : 'exact' };
}

function fixFor({ recipe, obstacle }: UnwrapPreview): Fix | null {
  if (obstacle?.recovery)
    return { recipe: obstacle.recovery, label: 'Recover what is left', safety: 'lossy' };
  // Past the decompression limit, going on is for the user to decide.
  return recipe.length > 0
    ? { recipe, label: 'Unwrap', safety: obstacle?.kind === 'limit' ? 'choice' : 'exact' }
    : null;
}

function glimpseOf(content: Content | null): string {
  if (content?.kind !== 'text' || content.preview.trim() === '') return '.';
  return `: ${visibleText(excerptOf(content.preview.trim().replace(/\s+/g, ' '), GLIMPSE_LENGTH))}`;
}

async function looksRandom(source: ByteSource): Promise<boolean> {
  if (source.size < MIN_SIZE_FOR_ENTROPY) return false;
  const counts = new Float64Array(256);
  let total = 0;
  const stride = Math.max(SPOT_SIZE, Math.floor((source.size - SPOT_SIZE) / (SPOT_COUNT - 1)));
  for (let offset = 0; offset < source.size; offset += stride) {
    const spot = await readBytes(source, offset, SPOT_SIZE);
    countBytes(spot, counts);
    total += spot.length;
  }
  // Even random bytes fall short of 8 bits in a small sample, by about this much.
  const shortfall = 255 / (2 * total * Math.LN2);
  return entropyOf(counts) >= 8 - 1.3 * shortfall - TOLERANCE_BITS;
}
