import { closeSync, constants, fstatSync, read, readSync, type Stats } from 'node:fs';
import { promisify } from 'node:util';
import type { ByteSource } from '@app/bytes/source';
import { ioError, type HexplainError } from '@app/errors';
import { visibleText } from '@app/visible-text';
import { disk, systemPath } from './disk';
import { cannot, fileError } from './file-errors';

const readOnPool = promisify(read);

/** A file as it was when opened. Threads share descriptors, so a worker can read it too. */
export interface OpenFile {
  fd: number;
  /** What messages call it. */
  name: string;
  size: number;
  /** Null where no other program can reach the file. */
  modified: number | null;
}

/** Opens a regular file for reading. The caller closes `fd`. */
export function openFile(path: string): OpenFile {
  let fd: number | undefined;
  try {
    // Without O_NONBLOCK, opening a FIFO waits for a writer for ever.
    fd = disk.openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(fd);
    if (!stats.isFile()) throw cannot('read', path, `it is ${describeSpecialFile(stats)}, not a file`);
    return { fd, name: path, size: stats.size, modified: stats.mtimeMs };
  } catch (error) {
    if (fd !== undefined) closeSync(fd);
    throw fileError(error, 'read', path);
  }
}

function describeSpecialFile(stats: Stats): string {
  if (stats.isDirectory()) return 'a folder';
  return stats.isFIFO() ? 'a pipe (FIFO)' : 'a device';
}

export function hasChanged(file: OpenFile): boolean {
  if (file.modified === null) return false;
  const now = fstatSync(file.fd);
  return now.size !== file.size || now.mtimeMs !== file.modified;
}

function changedError(file: OpenFile): HexplainError {
  return ioError(`${visibleText(file.name)} changed while it was being read.`);
}

/**
 * Blocking reads, for workers and the command line, where they are faster than the thread pool.
 * Each read is checked against the file's size and time, so no result mixes old and new bytes.
 */
export function fileSource(file: OpenFile): ByteSource {
  return {
    size: file.size,
    async readInto(target, offset) {
      const count = await readExactly(file, target, offset, true);
      if (hasChanged(file)) throw changedError(file);
      return count;
    },
  };
}

/** Fills `target`, or reads to where the file ended when it was opened. */
export async function readExactly(
  file: OpenFile,
  target: Uint8Array,
  offset: number,
  blocking: boolean,
): Promise<number> {
  const wanted = Math.max(0, Math.min(target.length, file.size - offset));
  try {
    for (let filled = 0; filled < wanted;) {
      const request = [file.fd, target, filled, wanted - filled, offset + filled] as const;
      const count = blocking ? readSync(...request) : (await readOnPool(...request)).bytesRead;
      if (count === 0) throw changedError(file);
      filled += count;
    }
  } catch (error) {
    throw fileError(error, 'read', file.name);
  }
  return wanted;
}
