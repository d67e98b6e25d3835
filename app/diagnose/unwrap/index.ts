import { chunksOf, drain, type Chunks } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { MAX_UNWRAP_LAYERS, maxAutomaticDecompression } from '../../limits';
import type { Step } from '../../steps/catalogue';
import { LimitError } from '../../steps/limit';
import { fallbackFor, makeStep } from '../../steps/recipe';
import { runRecipe, StepError, type RecipeRun } from '../../steps/run';
import type { StepNote } from '../../steps/step-runner';
import { contentOf, describeContent, type Content } from './content';
import type { Layer } from './layers';
import { findLayers, setbackOf, type Setback, type Path } from './search';
import { firstStage, NO_SPOOL } from './stage';

export interface UnwrapPreview {
  /** Outermost first. Empty where the data is not wrapped. */
  layers: Layer[];
  /** The steps of all the layers. */
  recipe: Step[];
  /** `base64, then zlib, then text` */
  description: string;
  /** What is innermost. Null where the data is not wrapped, and so was not looked at further. */
  content: Content | null;
  /** The size of what is innermost, once the recipe has been run to the end. Null until then: see `unwrapWhole`. */
  size: number | null;
  notes: StepNote[];
  /** Why the data cannot be unwrapped whole. `recovery` is a recipe for what can be saved, unverified. */
  obstacle: { kind: 'damage' | 'limit'; message: string; recovery: Step[] | null } | null;
}

export interface UnwrapOptions {
  /** `maxAutomaticDecompression` of the source's size, unless given. */
  maxDecompressed?: number;
}

/** Finds the layers. It does a bounded amount of work, whatever the size. */
export async function previewUnwrap(source: ByteSource): Promise<UnwrapPreview> {
  return describePath(await findLayers(await firstStage(source)), source.size);
}

/**
 * The preview, checked to the end of the data and corrected, and the innermost bytes. Large data is run twice, so
 * that nothing is written before it is known to be sound.
 */
export async function unwrapWhole(
  source: ByteSource,
  options: UnwrapOptions = {},
): Promise<{ result: UnwrapPreview; output: Chunks }> {
  // A text conversion can only be proved on the whole, which a preview of large data does not read.
  const path = await findLayers({ ...(await firstStage(source)), whole: source });
  const result = await confirmPath(source, path, options);
  const last = path.layers[result.layers.length - 1]?.stage;
  return { result, output: last?.complete ? last.open() : runUnwrap(source, result, options).output };
}

async function confirmPath(source: ByteSource, path: Path, options: UnwrapOptions): Promise<UnwrapPreview> {
  const preview = await describePath(path, source.size);
  const { maxDecompressed = maxAutomaticDecompression(source.size) } = options;
  if (preview.size !== null && preview.size <= maxDecompressed) return preview;
  const { output, stages } = runUnwrap(source, preview, options);
  try {
    const size = await drain(output);
    const notes = [...preview.notes, ...stages.flatMap((stage) => stage.notes)];
    return { ...preview, size, notes: [...new Map(notes.map((note) => [note.message, note])).values()] };
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    const { message } = error;
    if (error.cause instanceof LimitError)
      return { ...preview, obstacle: { kind: 'limit', message, recovery: null } };

    const depth = preview.layers.findIndex(({ steps }) => steps.includes(preview.recipe[error.index]!));
    const layer = preview.layers[depth]!;
    const layers = path.layers.slice(0, depth);
    const setback = setbackOf(layer, error);
    const isDamaged = setback.kind || layer.likelihood === 'certain' || layer.proof === 'fit';
    return confirmPath(source, { layers, [isDamaged ? 'damage' : 'doubt']: setback }, options);
  }
}

function runUnwrap(source: ByteSource, { recipe }: UnwrapPreview, options: UnwrapOptions = {}): RecipeRun {
  const { maxDecompressed = maxAutomaticDecompression(source.size) } = options;
  return runRecipe(recipe, chunksOf(source), { spool: NO_SPOOL, maxDecompressed });
}

async function describePath(
  { layers: found, damage, doubt, hasMore }: Path,
  sourceSize: number,
): Promise<UnwrapPreview> {
  const layers = found.map(({ layer }) => layer);
  const recipe = layers.flatMap(({ steps }) => steps);
  const last = found.at(-1)?.stage;
  const content = last ? await contentOf(last.bytes, last.serialised) : null;
  const innermost = damage ? [describeSetback(damage)] : content ? [describeContent(content)] : [];
  const notes = found.flatMap(({ stage }) => stage.notes);
  if (doubt)
    notes.push({
      kind: 'info',
      message: `What is left only starts as ${doubt.layer.name}. ${doubt.message}`,
    });
  if (hasMore)
    notes.push({ kind: 'limit', message: `Stopped after ${MAX_UNWRAP_LAYERS} layers. There are more.` });
  return {
    layers,
    recipe,
    description: [...layers.map(({ name }) => name), ...innermost].join(', then '),
    content,
    size: !last ? sourceSize : last.complete ? last.bytes.length : null,
    notes,
    obstacle: damage ? obstacleOf(damage, recipe) : null,
  };
}

function describeSetback({ layer: { name }, kind }: Setback): string {
  if (!kind) return `damaged ${name.replace(/^an? /, '')}`;
  return `${name} that ${kind === 'cut' ? 'was cut short' : 'cannot be read here'}`;
}

function obstacleOf({ layer, message, kind }: Setback, before: Step[]): UnwrapPreview['obstacle'] {
  if (kind === 'refused') return { kind: 'damage', message, recovery: null };
  const step = layer.steps[0]!;
  const salvage =
    kind === 'cut' ? makeStep(step.name, { ...step.args, onCut: 'salvage' }) : fallbackFor(step)?.step;
  return { kind: 'damage', message, recovery: salvage ? [...before, salvage] : null };
}
