import { isUtf8 } from 'node:buffer';
import type { Stats } from 'node:fs';
import { sep } from 'node:path';
import type { HexplainError } from '@app/errors';
import { decodeKeepingBytes } from '@app/undecodable';
import { disk, IS_WINDOWS, systemPath } from './disk';
import { fileError } from './file-errors';

/** A file to read, something that is left alone and why, or what cannot be read. */
export type WalkEntry = { path: string } & (
  { size: number } | { skipped: string } | { error: HexplainError }
);

/** They hold old versions of the files, whose faults nobody can mend. */
const HISTORY_FOLDERS = ['.git', '.hg', '.svn'];

/** False too where the path is at fault, which is reported when it is opened. */
export function isFolder(path: string): boolean {
  try {
    return disk.statSync(systemPath(path)).isDirectory();
  } catch {
    return false;
  }
}

/** Unlike `join`, this leaves `..` after a link as it is. */
export function pathIn(folder: string, name: string): string {
  return folder.endsWith(sep) || folder.endsWith('/') ? folder + name : folder + sep + name;
}

/** All that lies under `folder`, by name and depth first. No link inside it is followed. */
export async function* walkFolder(folder: string): AsyncGenerator<WalkEntry> {
  let names: string[];
  try {
    names = await namesIn(folder);
  } catch (error) {
    return yield { path: folder, error: fileError(error, 'read', folder) };
  }
  for (const name of names.sort()) {
    const entry = await entryAt(pathIn(folder, name));
    const isEntered = 'skipped' in entry && entry.skipped === A_FOLDER;
    if (!isEntered) yield entry;
    else if (HISTORY_FOLDERS.includes(name)) yield { ...entry, skipped: 'Version history, not entered' };
    else yield* walkFolder(entry.path);
  }
}

export async function entryAt(path: string): Promise<WalkEntry> {
  try {
    const stats = await disk.promises.lstat(systemPath(path));
    return stats.isFile() ? { path, size: stats.size } : { path, skipped: whySkipped(stats) };
  } catch (error) {
    return { path, error: fileError(error, 'read', path) };
  }
}

const A_FOLDER = 'A folder';

function whySkipped(stats: Stats): string {
  if (stats.isDirectory()) return A_FOLDER;
  if (stats.isSymbolicLink()) return 'A link, not followed';
  return `A ${stats.isFIFO() ? 'pipe (FIFO)' : stats.isSocket() ? 'socket' : 'device'}, not opened`;
}

async function namesIn(folder: string): Promise<string[]> {
  if (IS_WINDOWS) return disk.promises.readdir(systemPath(folder));
  const names = await disk.promises.readdir(systemPath(folder), 'buffer');
  return names.map((name) => (isUtf8(name) ? name.toString() : decodeKeepingBytes(name)));
}
