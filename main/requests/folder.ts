import { closeSync } from 'node:fs';
import { MAX_FOLDER_ROWS, type FOLDER_REQUESTS, type FolderRow } from '@app/contract/requests/folder';
import { cancelledError, isFailure, toFailure, usageError } from '@app/errors';
import { countOf, groupDigits } from '@app/numbers';
import { cannot } from '../files/file-errors';
import { entryAt, pathIn, walkFolder, type WalkEntry } from '../files/folder-walk';
import { openFile } from '../files/open-file';
import type { OpenFolder } from '../folders';
import type { Call, Handlers } from './call';
import { chooseForConversion } from './convert';

const UPDATE_INTERVAL_MS = 200;

export const folderHandlers: Handlers<typeof FOLDER_REQUESTS> = {
  async 'folder.choose'(_, { application }) {
    const path = await application.dialogs.chooseFolder('Open a folder');
    if (path) application.openPaths([path]);
  },
  'folder.allOpen': (_, { application }) => application.folders.all(),
  'folder.close': ({ folder }, { application }) => application.folders.close(folder),

  'folder.list'({ folder: id }, call) {
    const folder = call.application.folders.get(id);
    const paths: string[] = (folder.paths = []);
    return sendingRows(call, async (send) => {
      for await (const entry of walkFolder(folder.info.path)) {
        if (call.signal.aborted) throw cancelledError();
        if (paths.length === MAX_FOLDER_ROWS) return false;
        send(rowOf(folder, paths.push(entry.path) - 1, entry));
      }
      return true;
    });
  },

  'folder.examine'({ folder: id, rows }, call) {
    const folder = call.application.folders.get(id);
    let nextReport = 0;
    return sendingRows(call, async (send) => {
      for (const [done, path] of pathsOf(folder, rows).entries()) {
        const report = (within: number): void => {
          if (performance.now() < nextReport) return;
          nextReport = performance.now() + UPDATE_INTERVAL_MS;
          const label = `Reading ${groupDigits(done + 1)} of ${countOf(rows.length, 'file')},`;
          call.progress({ fraction: (done + within) / rows.length, label });
        };
        report(0);
        // It may have become a link or a pipe since it was listed.
        const entry = await entryAt(path);
        const row = rowOf(folder, rows[done]!, entry);
        send('size' in entry ? { ...row, ...(await examine(path, call, report)) } : row);
      }
    });
  },

  async 'folder.openRows'({ folder, rows }, { application }) {
    application.openPaths(await stillFiles(pathsOf(application.folders.get(folder), rows)));
  },

  async 'folder.chooseRows'({ folder: id, rows }, { application }) {
    const folder = application.folders.get(id);
    const paths = await stillFiles(pathsOf(folder, rows));
    return chooseForConversion(paths.map((path) => ({ path, name: nameIn(folder, path) })));
  },
};

function pathsOf({ paths }: OpenFolder, rows: number[]): string[] {
  if (rows.some((row) => row >= paths.length)) throw usageError('The folder has no such row.');
  return rows.map((row) => paths[row]!);
}

async function stillFiles(paths: string[]): Promise<string[]> {
  for (const path of paths) {
    const entry = await entryAt(path);
    if ('skipped' in entry) throw cannot('read', path, `it is ${entry.skipped.replace(/^A/, 'a')}`);
  }
  return paths;
}

function nameIn({ info }: OpenFolder, path: string): string {
  return path.slice(pathIn(info.path, '').length) || '.';
}

function rowOf(folder: OpenFolder, index: number, entry: WalkEntry): FolderRow {
  const row = { index, path: nameIn(folder, entry.path) };
  return 'error' in entry ? { ...row, error: entry.error.message } : { ...entry, ...row };
}

async function examine(
  path: string,
  { application, signal }: Call,
  onProgress: (fraction: number) => void,
): Promise<Partial<FolderRow>> {
  try {
    const file = openFile(path);
    try {
      const listener = { signal, onProgress, onUpdate: () => {} };
      return { summary: await application.jobs.run('folder.summarise', { storage: file }, path, listener) };
    } finally {
      closeSync(file.fd);
    }
  } catch (error) {
    if (isFailure(error, 'cancelled')) throw error;
    return { error: toFailure(error).message };
  }
}

/** Rows go out in batches, since the window sorts its table for each. */
async function sendingRows<Result>(
  call: Call,
  work: (send: (row: FolderRow) => void) => Promise<Result>,
): Promise<Result> {
  const batch: FolderRow[] = [];
  const flush = (): void => void (batch.length > 0 && call.update(batch.splice(0)));
  const timer = setInterval(flush, UPDATE_INTERVAL_MS);
  try {
    return await work((row) => batch.push(row));
  } finally {
    clearInterval(timer);
    flush();
  }
}
