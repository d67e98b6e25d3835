import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { isolated } from '@app/visible-text';
import { followLinks } from './atomic-write';
import { disk, exists, IS_WINDOWS, removeQuietly, systemPath } from './disk';
import { fileError } from './file-errors';
import { Journal, JOURNAL_SUFFIX, JOURNAL_VERSION, readAt, storedStamp, type JournalHeader } from './journal';
import { noteTime, writeDifference } from './patch';
import { sweepAbandoned } from './unfinished';
import { asideName } from './windows-replace';

/** How long after the journal's time one of our own writes can have landed. */
const OWN_WRITE_MS = 5000;

const OUTCOMES = {
  completed: 'The save is now completed: the file has all of the edits.',
  undone: 'The save is undone: the file is as it was before, without the edits.',
  changed: 'The file has been changed or removed since, so it is left as it is.',
};

type Outcome = keyof typeof OUTCOMES;

export interface Recovery {
  /** `postponed` leaves the journal for another start. */
  outcome: Outcome | 'postponed';
  message: string;
}

/** Ends the saves that a kill or a power cut interrupted. It blocks, because no such file may be opened before. */
export function recoverSaves(folder: string): Recovery[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(JOURNAL_SUFFIX)).flatMap((name) => recover(join(folder, name)));
}

function recover(journalPath: string): Recovery[] {
  let path = journalPath;
  const say = (outcome: Recovery['outcome'], rest: string): Recovery[] => [
    { outcome, message: `Hexplain was stopped while saving ${isolated(path)}. ${rest}` },
  ];
  try {
    const outcome = withOpen(journalPath, 'r+', (fd) => {
      const journal = new Journal(fd);
      const { header, stored } = journal;
      if (v.is(v.object({ formatVersion: v.pipe(v.number(), v.gtValue(JOURNAL_VERSION)) }), stored))
        return 'newer';
      if (!header) return null;
      ({ path } = header);
      if (header.replacement) return settleReplacement(header, header.replacement);
      return journal.isWhole() ? settlePatches(journal, fd, header) : 'undone';
    });
    if (outcome === 'newer')
      return [
        {
          outcome: 'postponed',
          message: 'A newer Hexplain was stopped while saving. Start it to complete the save.',
        },
      ];
    if (outcome === 'mixed') {
      const kept = `${journalPath}.kept`;
      fs.renameSync(journalPath, kept);
      const warning = `It may have only some of the edits. The old and new bytes are kept in ${isolated(kept)}.`;
      return say('changed', `${OUTCOMES.changed} ${warning}`);
    }
    removeQuietly(journalPath);
    return outcome ? say(outcome, OUTCOMES[outcome]) : [];
  } catch (error) {
    const { message } = fileError(error, 'write', path);
    return say('postponed', `It may be half saved. ${message} The next start will try again.`);
  }
}

function settlePatches(
  journal: Journal,
  journalFd: number,
  { path, before }: JournalHeader,
): Outcome | 'mixed' {
  // Without its folder, it may be on a drive that will come back.
  if (!exists(path) && exists(dirname(path))) return 'changed';
  const found = withOpen(path, 'r', (fd) => {
    const now = fs.fstatSync(fd, { bigint: true });
    if (String(now.size) !== before!.size) return 'mixed';
    let [isOld, isNew] = [true, true];
    for (const patch of journal.patches()) {
      const present = readAt(fd, patch.offset, patch.before.length);
      isOld &&= present.equals(patch.before);
      isNew &&= present.equals(patch.after);
      if (present.some((byte, at) => byte !== patch.before[at] && byte !== patch.after[at])) return 'mixed';
    }
    const isOurs = Number(now.mtimeMs) <= fs.fstatSync(journalFd).mtimeMs + OWN_WRITE_MS;
    if (isNew) return 'completed';
    if (isOld) return 'undone';
    // Not by the file's number, which some drives give afresh whenever they are mounted.
    return isOurs ? 'half' : 'mixed';
  });
  if (found !== 'half') return found;
  withOpen(path, 'r+', (fd) => {
    for (const { offset, after } of journal.patches())
      if (writeDifference(fd, offset, after)) noteTime(journalFd, fd);
    fs.fsyncSync(fd);
  });
  return 'completed';
}

function settleReplacement(
  { path, before }: JournalHeader,
  replacement: NonNullable<JournalHeader['replacement']>,
): Outcome {
  if (!exists(dirname(path))) return 'changed';
  const destination = followLinks(path);
  const aside = asideName(destination, replacement.pid);
  if (exists(aside) && !exists(destination)) disk.renameSync(systemPath(aside), systemPath(destination));
  sweepAbandoned(dirname(destination));
  const stats = disk.statSync(systemPath(destination), { throwIfNoEntry: false, bigint: true });
  if (!stats) return before ? 'changed' : 'undone';
  const now = storedStamp(stats);
  if (now.ino === before?.ino && now.size === before.size && now.mtimeNs === before.mtimeNs) return 'undone';
  // Windows moves the new bytes into the old file in the end.
  const isNew = now.ino === replacement.ino || (IS_WINDOWS && now.ino === before?.ino);
  if (!isNew || now.size !== replacement.size) return 'changed';
  if (exists(aside)) disk.unlinkSync(systemPath(aside));
  return 'completed';
}

function withOpen<Result>(path: string, flags: string, work: (fd: number) => Result): Result {
  const fd = disk.openSync(systemPath(path), flags);
  try {
    return work(fd);
  } finally {
    fs.closeSync(fd);
  }
}
