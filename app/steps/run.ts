import { chunksOf, pump, type ByteSink, type Chunks } from '../bytes/chunks';
import { memorySource, type ByteSource } from '../bytes/source';
import { HexplainError, isFailure } from '../errors';
import { STEPS, type Recipe, type Step, type StepName } from './catalogue';
import { LimitError } from './limit';
import { LOADERS } from './loaders';
import { checkRecipe, makeStep } from './recipe';
import type { StepContext, StepNote, StepRunner } from './step-runner';

/** Enough of a step's input to tell a file type. */
const HEAD_SIZE = 4096;

export interface RunOptions {
  spool: StepContext['spool'];
  /** No limit unless given: see `maxAutomaticDecompression` for steps that the user did not choose. */
  maxDecompressed?: number;
  /** What the input is read from, if that is stored. A first step that needs to seek then makes no copy. */
  source?: ByteSource;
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
    remark: string,
    /** Whether the step's fallback is worth offering: it is not where the data is of another kind. */
    readonly mayCarryOn: boolean,
  ) {
    super('data', cause.message + remark, cause.offset);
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
    await pump(runStep(step, 0, input, report, { ...options, source }), sink);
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
  { spool, maxDecompressed = Infinity, source }: RunOptions,
): AsyncGenerator<Uint8Array> {
  const { name, args } = makeStep(step.name, step.args);
  const runner = await LOADERS[name]();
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

  const watched = watchedInput();
  const context: StepContext = {
    spool: async (chunks) => (source && index === 0 && chunks === watched ? source : spool(chunks)),
    maxDecompressed,
    note: (note) => report.notes.push(note),
  };

  try {
    for await (const chunk of runner.run(watched, args, context)) {
      report.size += chunk.length;
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    if (error instanceof StepError || !isFailure(error, 'data')) throw error;
    const remark = await remarkOnType(name, runner, head.subarray(0, headLength));
    const isForeign = remark !== '' || (runner.hint !== undefined && error.offset === 0);
    throw new StepError(index, error, remark, !isForeign);
  }
}

/** The usual reason for a failed decoding is that there was nothing left to decode. */
async function remarkOnType(name: StepName, runner: StepRunner, head: Uint8Array): Promise<string> {
  const isDecoding = name === 'decode' || runner.hint !== undefined;
  if (!isDecoding || runner.hint?.({ bytes: head, complete: false }) === 'certain') return '';
  const type = await (await import('./known-type')).knownTypeOf(memorySource(head));
  if (!type) return '';
  return name === 'decode' ? ` This is ${type.phrase}, not text.` : ` This is already ${type.phrase}.`;
}
