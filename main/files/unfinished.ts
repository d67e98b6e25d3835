import { constants } from 'node:os';
import { join } from 'node:path';
import { disk, IS_WINDOWS, removeQuietly, systemPath } from './disk';
import { errorCode } from './file-errors';

const TEMPORARY_NAME = /^\.hexplain-(\d+)-[a-z\d]+\.tmp$/;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Each file, with how to let go of it: Windows removes none that is held exclusively. */
const unfinished = new Map<string, () => void>();
let uninterruptible: Promise<unknown> = Promise.resolve();

/** The name holds our process id, so that a later run can tell when the file was abandoned. */
export function temporaryName(): string {
  return `.hexplain-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
}

/** Has `path` removed if the process ends before `discardUnfinished`. */
export function trackUnfinished(path: string, close: () => void): void {
  if (unfinished.size === 0) listen('on');
  unfinished.set(path, close);
}

/** Closes `path`, and removes it if it is still there. */
export function discardUnfinished(path: string): void {
  unfinished.get(path)?.();
  unfinished.delete(path);
  if (unfinished.size === 0) listen('off');
  removeQuietly(path);
}

/** While a file is tracked, a signal waits for `work` to end. */
export function withoutInterruption(work: Promise<void>): Promise<void> {
  uninterruptible = Promise.allSettled([uninterruptible, work]);
  return work;
}

/** Removes what a killed Hexplain left in `folder`. */
export function sweepAbandoned(folder: string): void {
  try {
    for (const name of disk.readdirSync(systemPath(folder))) {
      const owner = TEMPORARY_NAME.exec(name)?.[1];
      if (owner && !isRunning(Number(owner))) removeQuietly(join(folder, name));
    }
  } catch {
    // A folder that cannot be listed may still take a new file.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

// Only while needed: a signal with a listener no longer stops a busy process by itself.
function listen(action: 'on' | 'off'): void {
  const events: NodeJS.EventEmitter = process;
  events[action]('exit', discardAll);
  for (const signal of SIGNALS) events[action](signal, discardAndEnd);
}

function discardAll(): void {
  for (const path of unfinished.keys()) discardUnfinished(path);
}

function discardAndEnd(signal: NodeJS.Signals): void {
  void uninterruptible.then(() => {
    discardAll();
    // Windows cannot raise a signal again. This is the exit code that a shell gives for one.
    if (IS_WINDOWS) process.exit(128 + constants.signals[signal]);
    process.kill(process.pid, signal);
  });
}
