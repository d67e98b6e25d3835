import { closeSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { peek } from '@app/bytes/chunks';
import { memorySource, watchedSource } from '@app/bytes/source';
import { cancelledError, toFailure } from '@app/errors';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import type { OpenFile } from '../files/open-file';
import { spoolToScratchFile } from '../files/scratch-file';
import { jobSource } from '../files/source-handle';
import type { Job, JobContext, JobMessage, JobOrder } from './contract';
import { JOB_MODULES } from './list';
import { renewThrough } from './renewal';

const PROGRESS_INTERVAL_MS = 80;
const REPORTS_UNTIL_YIELDING = 5;

/** Keeps scrolling smooth while long jobs fill every core. Only on Linux does a priority belong to one thread. */
function yieldToTheWindow(): void {
  if (process.platform === 'linux')
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}

function post(message: JobMessage, transfer: ArrayBuffer[] = []): void {
  parentPort!.postMessage(message, transfer);
}

async function runOrder({ name, source: handle, input, cancelled }: JobOrder): Promise<unknown> {
  const [module, member] = name.split('.') as [keyof typeof JOB_MODULES, string];
  const jobs = (await JOB_MODULES[module]()) as unknown as Record<string, Job<unknown, unknown>>;
  const stopIfCancelled = (): void => {
    if (Atomics.load(cancelled, 0)) throw cancelledError();
  };

  const update = (update: unknown): void => post({ type: 'update', update });
  const renew = renewThrough(update);
  const source = jobSource(handle, renew);
  let nextReport = performance.now() + PROGRESS_INTERVAL_MS;
  let reports = 0;
  const watched = watchedSource(source, (end) => {
    stopIfCancelled();
    if (performance.now() < nextReport) return;
    nextReport = performance.now() + PROGRESS_INTERVAL_MS;
    if (++reports === REPORTS_UNTIL_YIELDING) yieldToTheWindow();
    post({ type: 'progress', fraction: end / source.size });
  });
  const spooled: OpenFile[] = [];
  const context: JobContext<unknown> = {
    update,
    open: (other) => watchedSource(jobSource(other, renew), stopIfCancelled),
    async spool(chunks) {
      const { head, ended, whole } = await peek(chunks, MAX_BYTES_IN_MEMORY);
      if (ended) return memorySource(head);
      spooled.push(await spoolToScratchFile(whole));
      return context.open({ storage: spooled.at(-1)! });
    },
  };
  try {
    return await jobs[member]!(watched, input, context);
  } finally {
    for (const { fd } of spooled) closeSync(fd);
  }
}

parentPort!.on('message', (order: JobOrder) => {
  runOrder(order).then(
    (result) => post({ type: 'done', result }, result instanceof ArrayBuffer ? [result] : []),
    (error: unknown) => post({ type: 'failed', failure: toFailure(error) }),
  );
});
