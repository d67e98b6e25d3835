import { fstatSync, type BigIntStats } from 'node:fs';
import { promisify } from 'node:util';
import type { FileChange } from '@app/contract/requests/documents';
import { disk, systemPath } from './disk';

const POLL_INTERVAL_MS = 700;

/** Tells a file from any other, and from itself once changed. NTFS's file numbers do not fit a double. */
export type Stamp = Pick<BigIntStats, 'ino' | 'size' | 'mtimeNs'>;

export function stampOf(fd: number): Stamp {
  return fstatSync(fd, { bigint: true });
}

export async function changeAt(path: string, { ino, size, mtimeNs }: Stamp): Promise<FileChange | null> {
  const now = await promisify(disk.stat)(systemPath(path), { bigint: true }).catch(() => null);
  if (!now) return 'deleted';
  if (now.ino !== ino) return 'replaced';
  if (now.size !== size) return now.size > size ? 'grown' : 'shrunk';
  return now.mtimeNs === mtimeNs ? null : 'modified';
}

/**
 * Reports each new way in which what is at `path` differs from `stamp`, and gives a function that stops.
 * It polls, because change notifications miss network drives and files replaced by a rename.
 */
export function watchForChange(
  path: string,
  stamp: Stamp,
  onChange: (change: FileChange) => void,
): () => void {
  let reported: FileChange | null = null;
  let stopped = false;

  async function poll(): Promise<void> {
    const change = await changeAt(path, stamp);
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
