import type { Chunks } from '../bytes/chunks';
import type { ByteSource } from '../bytes/source';
import type { StepArguments } from './step-info';

export interface StepNote {
  /**
   * `advice`: the step cannot help here. `info`: worth knowing. `loss`: something was replaced or left out.
   * `unverified`: the output was recovered from damaged data. `limit`: the output was cut off.
   */
  kind: 'advice' | 'info' | 'loss' | 'unverified' | 'limit';
  message: string;
  /** In the step's input. */
  offset?: number;
}

export interface StepContext {
  note(note: StepNote): void;
  /** Stores a stream, for a step that must know its size or read it twice. */
  spool(chunks: Chunks): Promise<ByteSource>;
  /** The most bytes that one step may decompress to. */
  maxDecompressed: number;
}

/** The start of some data. */
export interface Sample {
  bytes: Uint8Array;
  /** Whether that is all of it. */
  complete: boolean;
}

/**
 * `certain`: the data is marked as this step's input, so a failure means damage. `likely`: little else has this
 * shape. `possible`: a word, a number or a digest has it too, so the output must speak for itself.
 */
export type Likelihood = 'certain' | 'likely' | 'possible';

export interface StepRunner<Arguments extends StepArguments = StepArguments> {
  run(input: Chunks, args: Arguments, context: StepContext): Chunks;
  /** Does this step apply? A quick look at the start of its would-be input. */
  hint?(sample: Sample): Likelihood | null;
}

/** Each step's code is loaded when first run. The compiler sees to it that every step in `Catalogue` has some. */
export type StepLoaders<Catalogue> = Record<keyof Catalogue, () => Promise<StepRunner>>;
