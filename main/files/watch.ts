import { fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { FileChange } from '@app/contract/requests/documents';
import { hasChanged, type OpenFile } from './open-file';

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
  const { ino } = fstatSync(file.fd);
  let reported: FileChange | null = null;
  let stopped = false;

  async function currentChange(): Promise<FileChange | null> {
    const now = await stat(path).catch(() => null);
    if (!now) return 'deleted';
    if (now.ino !== ino) return 'replaced';
    if (now.size !== file.size) return now.size > file.size ? 'grown' : 'shrunk';
    return hasChanged(file, now) ? 'modified' : null;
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
