// On Windows a file's ACL, owner, attributes and extra streams belong to the file and not to its name, and Node can
// copy none of them. So the old file is kept, and takes the new bytes while a finished copy stands in under its name.
import { closeSync, constants, fstatSync, fsync, ftruncateSync, read } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { CHUNK_SIZE } from '@app/bytes/chunks';
import { HexplainError } from '@app/errors';
import { visibleText } from '@app/visible-text';
import { descriptorSink } from './descriptor-sink';
import { disk, removeQuietly } from './disk';
import { errorCode, fileError } from './file-errors';
import { withoutInterruption } from './unfinished';

/** libuv's UV_FS_O_EXLOCK, which Node does not name: no other program can open the file meanwhile. */
export const EXCLUSIVE = 0x10000000;

/** Leaves room for a suffix within the 255 characters of a name. */
const LONGEST_STEM = 230;
const RETRY_DELAYS_MS = [10, 30, 100, 300, 600];

/** The new bytes are under the name all the same. */
export class PermissionsLostError extends HexplainError {}

export function asideName(destination: string, pid: number): string {
  return join(dirname(destination), `${basename(destination).slice(0, LONGEST_STEM)}.replaced-${pid}`);
}

/** Fails at once, and not after all the work, where another program allows no writing. */
export async function checkReplaceable(path: string): Promise<void> {
  closeSync(await openPatiently(path, constants.O_RDWR));
}

/** Whenever this is stopped, `destination` holds all of the old bytes or all of the new, or else lies beside its name. */
export function replaceKeepingIdentity(destination: string, temporary: string): Promise<void> {
  return withoutInterruption(replace(destination, temporary));
}

export function renamePatiently(from: string, to: string): Promise<void> {
  return patiently(() => disk.renameSync(from, to));
}

async function replace(destination: string, temporary: string): Promise<void> {
  const original = await openPatiently(destination, constants.O_RDWR);
  try {
    checkRoom(dirname(destination), disk.statSync(temporary).size - fstatSync(original).size);
    // Windows will not rename over a file that is open, as the source of a conversion is, but lets it be moved aside.
    const aside = asideName(destination, process.pid);
    await renamePatiently(destination, aside);
    try {
      await renamePatiently(temporary, destination);
    } catch (error) {
      await renamePatiently(aside, destination);
      throw error;
    }
    await refill(original, aside, temporary, destination);
  } finally {
    closeSync(original);
  }
}

/** While nothing has been touched yet. */
function checkRoom(folder: string, growth: number): void {
  if (growth > 0 && growth > freeBytes(folder)) throw Object.assign(new Error(), { code: 'ENOSPC' });
}

function freeBytes(folder: string): number {
  try {
    const { bavail, bsize } = disk.statfsSync(folder);
    return bavail * bsize;
  } catch {
    // Some network drives do not say.
    return Infinity;
  }
}

async function refill(
  original: number,
  aside: string,
  temporary: string,
  destination: string,
): Promise<void> {
  try {
    // Under the temporary name, it is removed if anything fails from here on.
    await renamePatiently(aside, temporary);
    const standIn = await openPatiently(destination, constants.O_RDONLY | EXCLUSIVE);
    await copy(standIn, original, destination).finally(() => closeSync(standIn));
    await renamePatiently(temporary, destination);
  } catch (error) {
    removeQuietly(aside);
    const { message } = fileError(error, 'write', 'the copy that has them');
    throw new PermissionsLostError(
      'io',
      `${visibleText(destination)} was written, but has its folder's permissions instead of its own. ${message}`,
    );
  }
}

async function copy(from: number, to: number, name: string): Promise<void> {
  const [buffer, sink] = [new Uint8Array(CHUNK_SIZE), descriptorSink({ fd: to, name })];
  ftruncateSync(to, fstatSync(from).size);
  for (;;) {
    const { bytesRead } = await promisify(read)(from, buffer, 0, buffer.length, null);
    if (bytesRead === 0) return promisify(fsync)(to);
    await sink.write(buffer.subarray(0, bytesRead));
  }
}

function openPatiently(path: string, flags: number): Promise<number> {
  return patiently(() => disk.openSync(path, flags));
}

/** Virus scanners and indexers hold a file for a moment after it is written. */
async function patiently<Result>(attempt: () => Result): Promise<Result> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return attempt();
    } catch (error) {
      if (errorCode(error) !== 'EBUSY' && errorCode(error) !== 'EPERM') throw error;
    }
    await sleep(delay);
  }
  return attempt();
}
