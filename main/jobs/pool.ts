import { Worker } from 'node:worker_threads';
import { cancelledError, fromFailure, HexplainError } from '@app/errors';
import type { SourceHandle } from '../files/source-handle';
import type { JobInput, JobMessage, JobName, JobOrder, JobResult } from './contract';

const MAX_IDLE_WORKERS = 3;
/** Left alone, V8 grows this to 48 MB in each busy worker, and keeps it. */
const YOUNG_HEAP_MB = 6;
/** How long a cancelled job has to stop by itself, which keeps its worker and all that it has loaded. */
const CANCEL_GRACE_MS = 150;

export interface JobListener {
  signal: AbortSignal;
  onProgress(fraction: number): void;
  onUpdate(update: unknown): void;
}

/** Runs each job on a thread of its own, so a short one never waits behind a long one. */
export class JobPool {
  private readonly idle = new Set<Worker>();
  private readonly loaded = new WeakMap<Worker, Set<string>>();

  constructor(private readonly workerPath: string) {}

  /** Settles only once the job has really stopped, so the caller may then close what it lent. */
  run<Name extends JobName>(
    name: Name,
    source: SourceHandle,
    input: JobInput<Name>,
    { signal, onProgress, onUpdate }: JobListener,
  ): Promise<JobResult<Name>> {
    if (signal.aborted) return Promise.reject(cancelledError());
    const worker = this.take(name);
    const order: JobOrder = { name, source, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };

    return new Promise((resolve, reject) => {
      let terminator: NodeJS.Timeout | undefined;
      let terminating = false;
      const cancel = (): void => {
        Atomics.store(order.cancelled, 0, 1);
        terminator = setTimeout(() => {
          terminating = true;
          void worker.terminate();
        }, CANCEL_GRACE_MS);
      };
      const finish = (settle: () => void): void => {
        clearTimeout(terminator);
        signal.removeEventListener('abort', cancel);
        worker.off('message', onMessage).off('exit', onExit);
        if (signal.aborted) reject(cancelledError());
        else settle();
      };
      const onExit = (): void =>
        finish(() =>
          reject(
            new HexplainError(
              'internal',
              'The background task crashed. Nothing was changed; you can try again.',
            ),
          ),
        );
      const onMessage = (message: JobMessage): void => {
        if (terminating) return;
        if (message.type === 'progress') return onProgress(message.fraction);
        if (message.type === 'update') return onUpdate(message.update);
        finish(() =>
          message.type === 'done'
            ? resolve(message.result as JobResult<Name>)
            : reject(fromFailure(message.failure)),
        );
        this.giveBack(worker);
      };
      signal.addEventListener('abort', cancel);
      worker.on('message', onMessage).on('exit', onExit).postMessage(order);
    });
  }

  /** Prefers a worker that has the job's module loaded already, and leaves one with the detectors for diagnosis. */
  private take(name: JobName): Worker {
    const module = name.split('.')[0]!;
    const idle = [...this.idle];
    const having = (wanted: string): Worker | undefined =>
      idle.find((candidate) => this.loaded.get(candidate)!.has(wanted));
    const reserved = having('inspect');
    const worker = having(module) ?? idle.findLast((candidate) => candidate !== reserved) ?? this.spawn();
    this.idle.delete(worker);
    this.loaded.get(worker)!.add(module);
    return worker;
  }

  private spawn(): Worker {
    const worker = new Worker(this.workerPath, {
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    worker.on('error', (error) => console.error(error)).on('exit', () => this.idle.delete(worker));
    worker.unref();
    this.loaded.set(worker, new Set());
    return worker;
  }

  private giveBack(worker: Worker): void {
    this.idle.add(worker);
    if (this.idle.size <= MAX_IDLE_WORKERS) return;
    const spare = [...this.idle].findLast((each) => !this.loaded.get(each)!.has('inspect')) ?? worker;
    this.idle.delete(spare);
    void spare.terminate();
  }
}
