import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from './file-errors';

const TEMPORARY_NAME = /^\.hexplain-(\d+)-[a-z\d]+\.tmp$/;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const unfinished = new Set<string>();

/** The name holds our process id, so that a later run can tell when the file was abandoned. */
export function temporaryName(): string {
  return `.hexplain-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
}

/** Has `path` removed if the process ends before `forgetUnfinished`. */
export function trackUnfinished(path: string): void {
  if (unfinished.size === 0) listen('on');
  unfinished.add(path);
}

export function forgetUnfinished(path: string): void {
  unfinished.delete(path);
  if (unfinished.size === 0) listen('off');
}

/** Removes what a killed Hexplain left in `folder`. */
export function sweepAbandoned(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const owner = TEMPORARY_NAME.exec(name)?.[1];
      if (owner && !isRunning(Number(owner))) rmSync(join(folder, name), { force: true });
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
  events[action]('exit', removeUnfinished);
  for (const signal of SIGNALS) events[action](signal, removeAndResignal);
}

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

function removeAndResignal(signal: NodeJS.Signals): void {
  removeUnfinished();
  listen('off');
  process.kill(process.pid, signal);
}
