import { closeSync, constants, existsSync, fstatSync, fsync, openSync, truncateSync } from 'node:fs';
import { promisify } from 'node:util';
import { writeAtomically } from './atomic-write';
import type { WriteTarget } from './descriptor-sink';
import { fileError } from './file-errors';
import { openFile, type OpenFile } from './open-file';
import { forgetUnfinished, trackUnfinished } from './unfinished';

/**
 * Gives `fill` the end of `path`, and the file as it stands, which is null if there is none yet. If `fill` throws or
 * the process is told to stop, the file is cut back to what it was. `existing` is readable until the first write.
 */
export async function appendAtomically<Result>(
  path: string,
  fill: (target: WriteTarget, existing: OpenFile | null) => Promise<Result>,
): Promise<Result> {
  if (!existsSync(path)) return writeAtomically(path, (target) => fill(target, null));
  const existing = openFile(path);
  try {
    return await appendTo(existing, fill);
  } finally {
    closeSync(existing.fd);
  }
}

async function appendTo<Result>(
  existing: OpenFile,
  fill: (target: WriteTarget, existing: OpenFile) => Promise<Result>,
): Promise<Result> {
  const { name } = existing;
  const fd = openForAppending(name);
  // By name, because Windows does not let a descriptor opened for appending cut the file.
  const rollBack = (): void => {
    if (fstatSync(fd).size > existing.size) truncateSync(name, existing.size);
  };
  trackUnfinished(name, rollBack);
  try {
    const result = await fill({ fd, name }, existing);
    await promisify(fsync)(fd).catch((error: unknown) => Promise.reject(fileError(error, 'write', name)));
    return result;
  } catch (error) {
    rollBack();
    throw error;
  } finally {
    forgetUnfinished(name);
    closeSync(fd);
  }
}

function openForAppending(path: string): number {
  try {
    return openSync(path, constants.O_WRONLY | constants.O_APPEND);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
