import { fstatSync } from 'node:fs';
import { promisify } from 'node:util';
import type { FileChange } from '@app/contract/requests/documents';
import { disk, systemPath } from './disk';
import type { OpenFile } from './open-file';

const POLL_INTERVAL_MS = 700;

/**
 * Reports each new way in which what is at `path` differs from `file`, and gives a function that stops.
 * It polls, because change notifications miss network drives and files replaced by a rename.
 */
export function watchForChange(
  path: string,
  file: OpenFile,
  onChange: (change: FileChange) => void,
): () => void {
  // NTFS's file numbers do not fit a double.
  const { ino, size, mtimeNs } = fstatSync(file.fd, { bigint: true });
  let reported: FileChange | null = null;
  let stopped = false;

  async function currentChange(): Promise<FileChange | null> {
    const now = await promisify(disk.stat)(systemPath(path), { bigint: true }).catch(() => null);
    if (!now) return 'deleted';
    if (now.ino !== ino) return 'replaced';
    if (now.size !== size) return now.size > size ? 'grown' : 'shrunk';
    return now.mtimeNs === mtimeNs ? null : 'modified';
  }

  async function poll(): Promise<void> {
    const change = await currentChange();
    if (stopped) return;
    if (change && change !== reported) onChange(change);
    reported = change;
    timer.refresh();
  }

  const timer = setTimeout(() => void poll(), POLL_INTERVAL_MS).unref();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
