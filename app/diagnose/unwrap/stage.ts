import { chunksOf, concatBytes, copyOf, type Chunks } from '../../bytes/chunks';
import { memorySource, readBytes, type ByteSource } from '../../bytes/source';
import { KIB, MIB } from '../../numbers';
import type { Recipe } from '../../steps/catalogue';
import { serialisedTypeOf, type KnownType } from '../../steps/known-type';
import { LimitError, withinLimit } from '../../steps/limit';
import { runRecipe, StepError, type RunOptions } from '../../steps/run';
import type { Sample, StepNote } from '../../steps/step-runner';

/** Up to this size a stage is held whole, and what the preview says of it is checked to its end. */
const MAX_HELD = 4 * MIB;
const SAMPLE_SIZE = 128 * KIB;
/** Some data makes a step read on and on without giving anything. */
const MAX_READ = 16 * MIB;

/** No step that unwraps needs to store its input. */
export const NO_SPOOL: RunOptions['spool'] = () => Promise.reject(new Error('Unwrapping stores nothing.'));

/** The data under some layers. Of a large stage only the start is known, and the rest is made again when asked for. */
export interface Stage extends Sample {
  open(): Chunks;
  /** All of it, where that may be read. */
  whole: ByteSource | null;
  /** Its type, if it is serialised data. */
  serialised: KnownType | null;
  /** From the steps that made it. */
  notes: StepNote[];
}

export async function firstStage(source: ByteSource): Promise<Stage> {
  const complete = source.size <= MAX_HELD;
  const bytes = await readBytes(source, 0, complete ? MAX_HELD : SAMPLE_SIZE);
  return {
    bytes,
    complete,
    whole: complete ? source : null,
    serialised: await serialisedTypeOf({ bytes, complete }),
    notes: [],
    open: complete ? held(bytes) : () => withinLimit(chunksOf(source), MAX_READ),
  };
}

export async function nextStage(stage: Stage, steps: Recipe): Promise<Stage | StepError> {
  const start = (): ReturnType<typeof runRecipe> =>
    runRecipe(steps, stage.open(), { spool: NO_SPOOL, maxDecompressed: MAX_READ });
  const { output, stages } = start();
  const parts: Uint8Array[] = [];
  let complete = true;
  try {
    for await (const chunk of withinLimit(output, stage.complete ? MAX_HELD : SAMPLE_SIZE))
      parts.push(copyOf(chunk));
  } catch (error) {
    const isLimit =
      error instanceof LimitError || (error instanceof StepError && error.cause instanceof LimitError);
    if (!isLimit) return error instanceof StepError ? error : Promise.reject(error as Error);
    complete = false;
  }
  const bytes = concatBytes(parts);
  const notes = stages.flatMap((report) => report.notes);
  const whole = complete ? memorySource(bytes) : null;
  const serialised = await serialisedTypeOf({ bytes, complete });
  return { bytes, complete, whole, serialised, notes, open: complete ? held(bytes) : () => start().output };
}

function held(bytes: Uint8Array): () => Chunks {
  return async function* () {
    yield bytes;
  };
}
