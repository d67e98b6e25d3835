import { writeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { describeSize } from '@app/numbers';
import { visibleText } from '@app/visible-text';

const STDERR = 2;
const BAR_WIDTH = 24;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** In milliseconds. `performance` would have to be loaded. */
const now = (): number => 1000 * process.uptime();

let progressShown = false;
let nextProgressTime = now() + 3 * PROGRESS_INTERVAL_MS;

/** A line or more on standard error. Control characters in it are made visible. */
export function note(message: string): void {
  clearProgress();
  writeError(`${message.split('\n').map(visibleText).join('\n')}\n`);
}

/** Draws a bar now and then where standard error is a terminal. `size` is unknown for a pipe. */
export async function reportProgress(done: number, size?: number): Promise<void> {
  if (now() < nextProgressTime) return;
  nextProgressTime = now() + PROGRESS_INTERVAL_MS;
  if (isatty(STDERR)) {
    writeError(CLEAR_LINE + (size ? progressBar(done / size) : describeSize(done)));
    progressShown = true;
  }
  // Blocking reads never reach the event loop, where Ctrl+C waits to be handled.
  await nextTurn();
}

export function isProgressShown(): boolean {
  return progressShown;
}

export function clearProgress(): void {
  if (progressShown) writeError(CLEAR_LINE);
  progressShown = false;
}

function progressBar(fraction: number): string {
  return `[${'#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')}] ${Math.floor(fraction * 100)}%`;
}

function writeError(text: string): void {
  try {
    // See windows-console.ts.
    if (process.platform === 'win32' && isatty(STDERR)) process.stderr.write(text);
    else writeSync(STDERR, text);
  } catch {
    // With standard error closed there is nowhere left to complain.
  }
}
