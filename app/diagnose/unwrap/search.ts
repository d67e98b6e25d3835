import { asLatin1 } from '../../bytes/views';
import { Refusal } from '../../compression/refusal';
import { CutError } from '../../formats/parse/cut';
import { MAX_UNWRAP_LAYERS } from '../../limits';
import { fallbackFor } from '../../steps/recipe';
import { StepError } from '../../steps/run';
import { candidateLayers, type Layer } from './layers';
import { fitsByChance, provesLayer } from './proof';
import { nextStage, type Stage } from './stage';

/** Few stages look like two things at once, but crafted ones could at every depth. */
const MAX_ATTEMPTS = 100;
/** A zlib header occurs by chance; a header and this much output do not. */
const MIN_RECOVERED = 8;

export interface Setback {
  layer: Layer;
  message: string;
  /** `cut`: the layer is sound, but the tool that printed it stopped early. `refused`: it needs what we do not give. */
  kind?: 'cut' | 'refused';
}

export interface Path {
  /** Outermost first, each with the stage under it. */
  layers: { layer: Layer; stage: Stage }[];
  /** The layer after the last, which is there but cannot be taken off. */
  damage?: Setback;
  /** A layer that the innermost data only starts like. */
  doubt?: Setback;
  hasMore?: boolean;
}

/** Goes in depth first. A layer that might be a coincidence is kept only for what is found under it. */
export function findLayers(first: Stage, maxLayers = MAX_UNWRAP_LAYERS): Promise<Path> {
  let attempts = 0;

  async function explore(stage: Stage, depth: number): Promise<Path> {
    if (stage.serialised) return { layers: [] };
    let doubt: Setback | undefined;
    for await (const layer of candidateLayers(stage)) {
      if (attempts++ > MAX_ATTEMPTS) break;
      if (await fitsByChance(layer, stage)) continue;
      const inner = await nextStage(stage, layer.steps);
      if (inner instanceof StepError) {
        const setback = setbackOf(layer, inner);
        if (setback.kind || (await isDamaged(layer, stage))) return { layers: [], damage: setback };
        if (layer.likelihood === 'likely' && layer.proof !== 'fit') doubt ??= setback;
        continue;
      }
      if (layer.likelihood === 'possible' && leavesBytesOver(stage, inner)) continue;
      const rest: Path = depth < maxLayers ? await explore(inner, depth + 1) : { layers: [] };
      const hasLayerInside = rest.layers.length > 0 || rest.damage || rest.hasMore;
      if (layer.likelihood === 'possible' && !hasLayerInside && !(await provesLayer(layer, stage, inner)))
        continue;
      return depth < maxLayers
        ? { ...rest, layers: [{ layer, stage: inner }, ...rest.layers] }
        : { layers: [], hasMore: true };
    }
    return { layers: [], doubt };
  }

  return explore(first, 0);
}

export function setbackOf(layer: Layer, { cause, message }: StepError): Setback {
  // Dots after a list or a string that only might be bytes are just dots.
  if (layer.likelihood === 'possible') return { layer, message };
  const kind = cause instanceof CutError ? 'cut' : cause instanceof Refusal ? 'refused' : undefined;
  return { layer, message, kind };
}

async function isDamaged({ likelihood, steps: [step] }: Layer, stage: Stage): Promise<boolean> {
  if (likelihood !== 'certain') return false;
  if (step?.name !== 'unzlib') return true;
  const recovered = await nextStage(stage, [fallbackFor(step)!.step]);
  return !(recovered instanceof StepError) && recovered.bytes.length >= MIN_RECOVERED;
}

/** A stream without a signature must account for all the data, bar a line end. */
function leavesBytesOver(outer: Stage, inner: Stage): boolean {
  const end = inner.notes.find(({ kind }) => kind === 'loss')?.offset;
  return end !== undefined && !/^\r?\n$/.test(asLatin1(outer.bytes.subarray(end, end + 3)));
}
