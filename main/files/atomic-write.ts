import { accessSync, closeSync, constants, fchmodSync, fchownSync, fsync, openSync } from 'node:fs';
import { readlinkSync, realpathSync, renameSync, rmSync, statSync, type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { WriteTarget } from './descriptor-sink';
import { cannot, errorCode, fileError } from './file-errors';
import { forgetUnfinished, sweepAbandoned, temporaryName, trackUnfinished } from './unfinished';

const flush = promisify(fsync);

/**
 * Gives `fill` a temporary file beside `path`, then flushes it and renames it over `path`. If `fill`
 * throws, `path` stays as it was. Permissions are kept, and a symbolic link keeps pointing at the result.
 */
export async function writeAtomically<Result>(
  path: string,
  fill: (target: WriteTarget) => Promise<Result>,
): Promise<Result> {
  const existing = asWriteError(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw cannot('write', path, 'it is a folder');
  if (existing && !existing.isFile()) return writeToDevice(path, fill);

  const destination = asWriteError(path, () => followLinks(path));
  const temporary = join(dirname(destination), temporaryName());
  const fd = asWriteError(path, () => {
    // A rename would replace a read-only file without complaint.
    if (existing) accessSync(destination, constants.W_OK);
    sweepAbandoned(dirname(destination));
    return openSync(temporary, 'wx', existing ? 0o600 : 0o666);
  });
  trackUnfinished(temporary);
  try {
    const result = await closing(fd, async () => {
      const filled = await fill({ fd, name: path });
      if (existing) copyPermissions(existing, fd);
      await flush(fd).catch((error: unknown) => Promise.reject(fileError(error, 'write', path)));
      return filled;
    });
    asWriteError(path, () => {
      if (existing && differsFrom(existing, destination))
        throw cannot('write', path, 'another program changed it meanwhile');
      replace(destination, temporary);
    });
    return result;
  } finally {
    rmSync(temporary, { force: true });
    forgetUnfinished(temporary);
  }
}

function differsFrom(before: Stats, path: string): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  return (
    now !== undefined &&
    (now.ino !== before.ino || now.size !== before.size || now.mtimeMs !== before.mtimeMs)
  );
}

function replace(destination: string, temporary: string): void {
  try {
    renameSync(temporary, destination);
  } catch (error) {
    if (process.platform !== 'win32' || errorCode(error) !== 'EPERM') throw error;
    // Windows will not rename over a file that is open, as the source of a conversion is, but lets it be moved aside.
    const aside = `${destination}.replaced-${process.pid}`;
    renameSync(destination, aside);
    try {
      renameSync(temporary, destination);
    } catch (failure) {
      renameSync(aside, destination);
      throw failure;
    }
    rmSync(aside);
  }
}

/** A device or a pipe, such as /dev/null, must not be replaced by a file. */
function writeToDevice<Result>(
  path: string,
  fill: (target: WriteTarget) => Promise<Result>,
): Promise<Result> {
  const fd = asWriteError(path, () => openSync(path, constants.O_WRONLY | constants.O_NONBLOCK));
  return closing(fd, () => fill({ fd, name: path }));
}

/** Like `realpath`, but also through a link whose target does not exist yet. */
function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  try {
    return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
  } catch {
    return resolve(path);
  }
}

function copyPermissions(original: Stats, fd: number): void {
  // Only root may give a file away, and some file systems have neither owners nor modes.
  for (const apply of [
    () => fchownSync(fd, original.uid, original.gid),
    () => fchmodSync(fd, original.mode),
  ]) {
    try {
      apply();
    } catch {
      continue;
    }
  }
}

async function closing<Result>(fd: number, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } finally {
    closeSync(fd);
  }
}

function asWriteError<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
