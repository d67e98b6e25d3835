import { closeSync, fstatSync } from 'node:fs';
import { usageError } from '@app/errors';
import { visibleText } from '@app/visible-text';
import { appendAtomically } from './append';
import { writeAtomically } from './atomic-write';
import type { WriteTarget } from './descriptor-sink';
import { isRegularFile } from './disk';
import { openFile, type OpenFile } from './open-file';

/** An open destination, as plain data that a worker can be sent. */
export interface OpenDestination {
  target: WriteTarget;
  replacesSource: boolean;
  appendsTo: OpenFile | null;
}

/**
 * Opens `path` for the conversion of `sources`, and keeps what `fill` writes only if it succeeds.
 * Converting in place is replacing the source's own path.
 */
export function withDestination<Result>(
  path: string,
  mode: 'replace' | 'append',
  sources: readonly { fd?: number }[],
  fill: (destination: OpenDestination) => Promise<Result>,
): Promise<Result> {
  const isSource = sources.some(({ fd }) => fd !== undefined && isSameFile(fd, path));
  if (mode === 'replace') {
    return writeAtomically(path, (target) => fill({ target, replacesSource: isSource, appendsTo: null }));
  }
  if (isSource) return Promise.reject(usageError(`${visibleText(path)} cannot be appended to itself.`));
  return appendAtomically(path, (target, appendsTo) => fill({ target, replacesSource: false, appendsTo }));
}

export function isSameFile(fd: number, path: string): boolean {
  // Merely opening a pipe or a device can disturb it.
  if (!isRegularFile(path)) return false;
  try {
    // On Windows, some versions of Node give a path and a descriptor different device numbers.
    const other = openFile(path).fd;
    const [open, named] = [fstatSync(fd, { bigint: true }), fstatSync(other, { bigint: true })];
    closeSync(other);
    return open.dev === named.dev && open.ino === named.ino;
  } catch {
    // What is wrong with the path is reported when it is opened.
    return false;
  }
}
