import type { Chunks } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { Failure } from '@app/errors';
import type { SourceHandle } from '../files/source-handle';
import type { JOB_MODULES } from './list';

export interface JobContext<Update = never> {
  /** Sends a partial result. */
  update(update: Update): void;
  /** Opens a further source, whose reads can be cancelled but do not count as progress. */
  open(handle: SourceHandle): ByteSource;
  /** Stores a stream until the job ends. */
  spool(chunks: Chunks): Promise<ByteSource>;
}

/**
 * Work for a worker thread. Reading `source` reports progress and notices Cancel; a job that does not
 * read is terminated instead. So a job owns nothing: the main thread opens and removes its files.
 */
export type Job<Input, Result> = (
  source: ByteSource,
  input: Input,
  context: JobContext<unknown>,
) => Promise<Result>;

type Modules = { [Name in keyof typeof JOB_MODULES]: Awaited<ReturnType<(typeof JOB_MODULES)[Name]>> };

/** `module.function` */
export type JobName = { [Name in keyof Modules]: `${Name}.${keyof Modules[Name] & string}` }[keyof Modules];

type JobNamed<Name> = Name extends `${infer Module extends keyof Modules}.${infer Member}`
  ? Modules[Module][Member & keyof Modules[Module]]
  : never;

export type JobInput<Name> = JobNamed<Name> extends Job<infer Input, unknown> ? Input : never;
export type JobResult<Name> = JobNamed<Name> extends Job<never, infer Result> ? Result : never;

export interface JobOrder {
  name: JobName;
  source: SourceHandle;
  input: unknown;
  /** Shared memory; its one element becomes 1 to cancel. */
  cancelled: Int32Array;
}

export type JobMessage =
  | { type: 'progress'; fraction: number }
  | { type: 'update'; update: unknown }
  | { type: 'done'; result: unknown }
  | { type: 'failed'; failure: Failure };
