import { closeSync, openSync, read, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { CHUNK_SIZE, chunksOf, peek, type Chunks } from '@app/bytes/chunks';
import { memorySource, watchedSource, type ByteSource } from '@app/bytes/source';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import { IS_WINDOWS } from '../files/disk';
import { errorCode, fileError } from '../files/file-errors';
import { fileSource, openFile, type OpenFile } from '../files/open-file';
import { reportProgress } from './terminal';
import { readConsole } from './windows-console';

const STDIN = 0;

/** What a shell's `<(command)` expands to. Unlike a named FIFO, it is sure to have a writer. */
const INHERITED_DESCRIPTOR = /^\/(dev|proc\/self)\/(fd\/\d+|stdin)$/;

/** A FILE argument or standard input. Call one of `chunks` and `source`, once. */
export interface Input {
  /** The path as given, or `-`. */
  name: string;
  /** Null for a stream. */
  file: OpenFile | null;
  /** One pass. A stream is never stored. */
  chunks(): Chunks;
  /** Random access. A stream is read to its end first, into a temporary file when it is large. */
  source(): Promise<ByteSource>;
  close(): void;
}

export function openInput(path = '-'): Input {
  if (path === '-') return streamInput(STDIN, path);
  if (!IS_WINDOWS && INHERITED_DESCRIPTOR.test(path)) return streamInput(openStream(path), path);
  const file = openFile(path);
  // Files that the kernel makes up as they are read, such as those in /proc, claim to be empty.
  if (file.size === 0) return { ...streamInput(file.fd, path), file };
  const source = withProgress(file);
  return {
    name: path,
    file,
    chunks: () => chunksOf(source),
    source: async () => source,
    close: () => closeSync(file.fd),
  };
}

function openStream(path: string): number {
  try {
    // A socket cannot be opened by name, and some programs give their children sockets for pipes.
    return statSync(path).isSocket() ? Number(/\d+$/.exec(path)?.[0] ?? STDIN) : openSync(path, 'r');
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

function withProgress(file: OpenFile): ByteSource {
  return watchedSource(fileSource(file), (end) => reportProgress(end, file.size));
}

function streamInput(fd: number, name: string): Input {
  const chunks = (): AsyncGenerator<Uint8Array> =>
    IS_WINDOWS && isatty(fd)
      ? readConsole(process.stdin)
      : readStream(fd, name === '-' ? 'standard input' : name);
  return {
    name,
    file: null,
    chunks,
    source: () => spool(chunks()),
    close: () => (fd === STDIN ? undefined : closeSync(fd)),
  };
}

async function* readStream(fd: number, name: string): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (let done = 0; ;) {
    const count = await readSome(fd, buffer, name);
    if (count === 0) return;
    done += count;
    await reportProgress(done);
    yield buffer.subarray(0, count);
  }
}

async function readSome(fd: number, buffer: Uint8Array, name: string): Promise<number> {
  for (;;) {
    try {
      return (await promisify(read)(fd, buffer, 0, buffer.length, null)).bytesRead;
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === 'EOF') return 0;
      if (errorCode(error) !== 'EAGAIN') throw fileError(error, 'read', name);
      await sleep(1);
    }
  }
}

/** Gives a stream random access. */
export async function spool(chunks: Chunks): Promise<ByteSource> {
  const { head, ended, whole } = await peek(chunks, MAX_BYTES_IN_MEMORY);
  if (ended) return memorySource(head);
  const { spoolToScratchFile } = await import('../files/scratch-file');
  return withProgress(await spoolToScratchFile(whole));
}
