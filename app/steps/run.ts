import { chunksOf, pump, type ByteSink, type Chunks } from '../bytes/chunks';
import { memorySource, type ByteSource } from '../bytes/source';
import { HexplainError, isFailure } from '../errors';
import { STEPS, type Recipe, type Step } from './catalogue';
import { LimitError } from './limit-error';
import { LOADERS } from './loaders';
import { checkRecipe, makeStep } from './recipe';
import type { StepContext, StepNote } from './step-runner';

/** Enough of a step's input to tell a file type. */
const HEAD_SIZE = 4096;

export interface RunOptions {
  spool: StepContext['spool'];
  /** No limit unless given: see `maxAutomaticDecompression` for steps that the user did not choose. */
  maxDecompressed?: number;
}

export interface StageReport {
  /** The step's output, in bytes; text counts as UTF-8. */
  size: number;
  notes: StepNote[];
}

export interface RecipeRun {
  output: Chunks;
  /** One for each step, complete once `output` has ended. */
  stages: StageReport[];
}

/** A data error, with the step whose input its offset counts in. */
export class StepError extends HexplainError {
  constructor(
    readonly index: number,
    override readonly cause: HexplainError,
    message = cause.message,
  ) {
    super('data', message, cause.offset);
  }
}

/** Streams `input` through every step at once. */
export function runRecipe(recipe: Recipe, input: Chunks, options: RunOptions): RecipeRun {
  checkRecipe(recipe);
  const stages = recipe.map((): StageReport => ({ size: 0, notes: [] }));
  const output = recipe.reduce<Chunks>(
    (chunks, step, index) => runStep(step, index, chunks, stages[index]!, options),
    input,
  );
  return { output, stages };
}

/**
 * Runs one step over a stored stage, where text is UTF-8. At the decompression limit it keeps the output so far,
 * with a `limit` note.
 */
export async function runStage(
  step: Step,
  source: ByteSource,
  sink: ByteSink,
  options: RunOptions,
): Promise<StageReport> {
  const report: StageReport = { size: 0, notes: [] };
  const input = STEPS[step.name].input === 'text' ? wholeCharacters(source) : chunksOf(source);
  try {
    await pump(runStep(step, 0, input, report, options), sink);
  } catch (error) {
    if (!(error instanceof StepError && error.cause instanceof LimitError)) throw error;
    report.notes.push({ kind: 'limit', message: error.message });
  }
  return report;
}

async function* wholeCharacters(source: ByteSource): AsyncGenerator<Uint8Array> {
  const { Decoder } = await import('../encodings/decoder');
  yield* new Decoder('utf-8').stream(chunksOf(source));
}

async function* runStep(
  step: Step,
  index: number,
  input: Chunks,
  report: StageReport,
  { spool, maxDecompressed = Infinity }: RunOptions,
): AsyncGenerator<Uint8Array> {
  const { name, args } = makeStep(step.name, step.args);
  const context: StepContext = { spool, maxDecompressed, note: (note) => report.notes.push(note) };
  const head = new Uint8Array(HEAD_SIZE);
  let headLength = 0;
  async function* watchedInput(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input) {
      const part = chunk.subarray(0, HEAD_SIZE - headLength);
      head.set(part, headLength);
      headLength += part.length;
      yield chunk;
    }
  }

  try {
    for await (const chunk of (await LOADERS[name]()).run(watchedInput(), args, context)) {
      report.size += chunk.length;
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    if (error instanceof StepError || !isFailure(error, 'data')) throw error;
    throw new StepError(index, error, await explained(error, step, head.subarray(0, headLength)));
  }
}

/** The usual reason for a failed decoding is that there was nothing left to decode. */
async function explained(error: HexplainError, { name }: Step, head: Uint8Array): Promise<string> {
  if (error instanceof LimitError || !(name === 'decode' || (await LOADERS[name]()).hint))
    return error.message;
  const { knownTypeOf } = await import('./known-type');
  const type = await knownTypeOf(memorySource(head));
  if (!type || (await LOADERS[name]()).hint?.({ bytes: head, complete: false }) === 'certain')
    return error.message;
  return `${error.message} This is ${name === 'decode' ? `${type.phrase}, not text` : `already ${type.phrase}`}.`;
}
