import * as fs from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import { HexplainError } from '@app/errors';
import { disk, removeQuietly, systemPath } from './disk';
import { cannot, fileError } from './file-errors';
import { flushFolder, Journal, readAt, storedStamp, writeJournal, type Patch } from './journal';
import { changeAt, stampOf, type Stamp } from './watch';

const TURN_MS = 20;

/** The file could be neither patched nor put back. Its journal is left for the next start. */
export class HalfSavedError extends HexplainError {}

/**
 * Writes `patches` into the file, behind a journal in `folder`. If it fails, the file is put back.
 * `beforeWriting` is called once nothing but the writes can fail, and may itself refuse.
 */
export async function patchInPlace(
  path: string,
  stamp: Stamp,
  patches: AsyncIterable<Patch>,
  folder: string,
  beforeWriting: () => void,
): Promise<void> {
  const opened: number[] = [];
  let journalPath: string | undefined;
  try {
    const fd = disk.openSync(systemPath(path), 'r+');
    opened.push(fd);
    journalPath = await writeJournal(
      folder,
      { path, before: storedStamp(stamp), replacement: null },
      patches,
    );
    const journalFd = fs.openSync(journalPath, 'r+');
    opened.push(journalFd);
    if (stampOf(fd).ino !== stamp.ino || (await changeAt(path, stamp)))
      throw cannot('write', path, 'another program changed it meanwhile');
    beforeWriting();
    try {
      await apply(journalFd, fd, 'after');
    } catch (error) {
      await apply(journalFd, fd, 'before').catch(() => {
        journalPath = undefined;
        const advice = 'It is now half saved, and Hexplain will complete the save when it next starts.';
        throw new HalfSavedError('io', `${fileError(error, 'write', path).message} ${advice}`);
      });
      throw error;
    }
  } catch (error) {
    throw fileError(error, 'write', path);
  } finally {
    for (const fd of opened) fs.closeSync(fd);
    if (journalPath) removeQuietly(journalPath);
    await flushFolder(folder);
  }
}

async function apply(journalFd: number, fd: number, side: 'before' | 'after'): Promise<void> {
  let due = 0;
  for (const patch of new Journal(journalFd).patches()) {
    if (!writeDifference(fd, patch.offset, patch[side]) || performance.now() < due) continue;
    noteTime(journalFd, fd);
    await nextTurn();
    due = performance.now() + TURN_MS;
  }
  await promisify(fs.fsync)(fd);
}

/** The journal takes the time of our last write, by the file's own clock, so that a later one shows as another's. */
export function noteTime(journalFd: number, fd: number): void {
  const { mtime } = fs.fstatSync(fd);
  fs.futimesSync(journalFd, mtime, mtime);
}

/** Leaves alone the ends that are right already: on a full disk, even zeros cannot be written to a sparse file's hole. */
export function writeDifference(fd: number, offset: number, bytes: Uint8Array): boolean {
  const present = readAt(fd, offset, bytes.length);
  if (present.equals(bytes)) return false;
  const differs = (byte: number, index: number): boolean => byte !== present[index];
  const end = bytes.findLastIndex(differs) + 1;
  for (let at = bytes.findIndex(differs); at < end;) at += fs.writeSync(fd, bytes, at, end - at, offset + at);
  return true;
}
