import { closeSync, constants, fchmodSync, fchownSync, fsync, type BigIntStats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { WriteTarget } from './descriptor-sink';
import { disk, IS_WINDOWS, linkTarget, realPath, systemPath, windowsDevice } from './disk';
import { cannot, errorCode, fileError } from './file-errors';
import { discardUnfinished, sweepAbandoned, temporaryName, trackUnfinished } from './unfinished';
import { checkReplaceable, EXCLUSIVE, renamePatiently, replaceKeepingIdentity } from './windows-replace';

const flush = promisify(fsync);
const CREATE = constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL;

/**
 * Gives `fill` a temporary file beside `path`, then flushes it and renames it over `path`. If `fill`
 * throws, `path` stays as it was. Permissions are kept, and a symbolic link keeps pointing at the result.
 * On Windows a descriptor that is open on the old file sees the new bytes afterwards; elsewhere it keeps the old.
 */
export async function writeAtomically<Result>(
  path: string,
  fill: (target: WriteTarget) => Promise<Result>,
  beforeReplacing?: () => void,
): Promise<Result> {
  if (IS_WINDOWS && windowsDevice(path)) return writeToDevice(path, fill);
  const existing = await asWriteError(path, () => statOf(path));
  if (existing?.isDirectory()) throw cannot('write', path, 'it is a folder');
  if (existing && !existing.isFile()) return writeToDevice(path, fill);

  const destination = await asWriteError(path, () => followLinks(path));
  const temporary = join(dirname(destination), temporaryName());
  const fd = await asWriteError(path, async () => {
    // A rename would replace a read-only file without complaint.
    if (existing) disk.accessSync(systemPath(destination), constants.W_OK);
    if (existing && IS_WINDOWS) await checkReplaceable(destination);
    sweepAbandoned(dirname(destination));
    // Nobody else may read it before it has the permissions of the file that it replaces.
    return disk.openSync(
      systemPath(temporary),
      CREATE | (IS_WINDOWS ? EXCLUSIVE : 0),
      existing ? 0o600 : 0o666,
    );
  });
  const close = closerOf(fd);
  trackUnfinished(temporary, close);
  try {
    const result = await fill({ fd, name: path });
    await asWriteError(path, async () => {
      if (existing) copyPermissions(existing, fd);
      await flush(fd);
      close();
      if (existing && differsFrom(existing, destination))
        throw cannot('write', path, 'another program changed it meanwhile');
      beforeReplacing?.();
      if (!IS_WINDOWS) return disk.renameSync(systemPath(temporary), systemPath(destination));
      return statOf(destination)
        ? replaceKeepingIdentity(destination, temporary)
        : renamePatiently(temporary, destination);
    });
    return result;
  } finally {
    discardUnfinished(temporary);
  }
}

/** NTFS's file numbers do not fit a double. */
export function statOf(path: string): BigIntStats | undefined {
  return disk.statSync(systemPath(path), { throwIfNoEntry: false, bigint: true });
}

function differsFrom(before: BigIntStats, path: string): boolean {
  const now = statOf(path);
  return (
    now !== undefined &&
    (now.ino !== before.ino || now.size !== before.size || now.mtimeNs !== before.mtimeNs)
  );
}

/** A device or a pipe, such as /dev/null or NUL, must not be replaced by a file. */
async function writeToDevice<Result>(
  path: string,
  fill: (target: WriteTarget) => Promise<Result>,
): Promise<Result> {
  const flags = constants.O_WRONLY | constants.O_NONBLOCK;
  const fd = await asWriteError(path, () => disk.openSync(systemPath(path), flags));
  try {
    return await fill({ fd, name: path });
  } finally {
    closeSync(fd);
  }
}

/** Like `realpath`, but also for a file, or the target of a link, that does not exist yet. */
export function followLinks(path: string): string {
  try {
    return realPath(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  const folder = realPath(dirname(path));
  const isLink = disk.lstatSync(systemPath(path), { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, linkTarget(path))) : join(folder, basename(path));
}

function copyPermissions(original: BigIntStats, fd: number): void {
  // Only root may give a file away, and some file systems have neither owners nor modes.
  for (const apply of [
    () => fchownSync(fd, Number(original.uid), Number(original.gid)),
    () => fchmodSync(fd, Number(original.mode)),
  ]) {
    try {
      apply();
    } catch {
      continue;
    }
  }
}

/** Closes only once: after that, the number could mean another file. */
function closerOf(fd: number): () => void {
  let isOpen = true;
  return () => {
    if (!isOpen) return;
    isOpen = false;
    closeSync(fd);
  };
}

async function asWriteError<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
