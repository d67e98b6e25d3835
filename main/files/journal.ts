// A journal tells the next start of a save that did not end. It is a line of JSON; then for a save in place, records of
// an offset, a length, the old bytes and the new; then the SHA-256 of all that, without which it was never acted on.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as v from 'valibot';
import { CHUNK_SIZE } from '@app/bytes/chunks';
import { descriptorSink } from './descriptor-sink';
import { disk, removeQuietly, systemPath } from './disk';
import { fileError } from './file-errors';

export const JOURNAL_VERSION = 1;
export const JOURNAL_SUFFIX = '.journal';

const RECORD_HEAD = 12;
const DIGEST_SIZE = 32;
const MAX_HEADER_SIZE = CHUNK_SIZE;

const stamp = v.object({ ino: v.string(), size: v.string(), mtimeNs: v.string() });

const headerSchema = v.object({
  formatVersion: v.literal(JOURNAL_VERSION),
  path: v.string(),
  /** The file before the save, or null for a new one. */
  before: v.nullable(stamp),
  /** The new file that is to take its name, or null for a save in place. */
  replacement: v.nullable(v.object({ ino: v.string(), size: v.string(), pid: v.number() })),
});

export type JournalHeader = v.InferOutput<typeof headerSchema>;

export interface Patch {
  offset: number;
  before: Uint8Array;
  after: Uint8Array;
}

/** Gives the journal's path once it is surely on the disk. */
export async function writeJournal(
  folder: string,
  header: Omit<JournalHeader, 'formatVersion'>,
  patches: AsyncIterable<Patch> | [] = [],
): Promise<string> {
  const path = join(folder, randomUUID() + JOURNAL_SUFFIX);
  const name = `the save's journal in ${folder}`;
  let fd: number | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fd = fs.openSync(path, 'wx', 0o600);
    const [sink, hash] = [descriptorSink({ fd, name }), createHash('sha256')];
    const write = (bytes: Uint8Array): Promise<void> => (hash.update(bytes), sink.write(bytes));
    await write(Buffer.from(`${JSON.stringify({ formatVersion: JOURNAL_VERSION, ...header })}\n`));
    for await (const { offset, before, after } of patches) {
      const head = Buffer.alloc(RECORD_HEAD);
      head.writeUInt32LE(before.length, head.writeBigUInt64LE(BigInt(offset)));
      await write(Buffer.concat([head, before, after]));
    }
    await sink.write(hash.digest());
    await promisify(fs.fsync)(fd);
    await flushFolder(folder);
    return path;
  } catch (error) {
    removeQuietly(path);
    throw fileError(error, 'write', name);
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** Makes a new or changed name outlast a power cut, where the system can: Windows and some network drives cannot. */
export async function flushFolder(folder: string): Promise<void> {
  const handle = await disk.promises.open(systemPath(folder), 'r').catch(() => null);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** An open journal. */
export class Journal {
  /** As stored, which may be cut short or from another version. */
  readonly stored: unknown;
  private readonly start: number;
  private readonly end: number;

  constructor(private readonly fd: number) {
    const { size } = fs.fstatSync(fd);
    const head = readAt(fd, 0, Math.min(size, MAX_HEADER_SIZE));
    [this.start, this.end] = [head.indexOf('\n') + 1, size - DIGEST_SIZE];
    try {
      this.stored = JSON.parse(head.toString('utf8', 0, this.start));
    } catch {
      this.stored = null;
    }
  }

  get header(): JournalHeader | null {
    return v.is(headerSchema, this.stored) ? this.stored : null;
  }

  isWhole(): boolean {
    if (this.end < this.start) return false;
    const hash = createHash('sha256');
    for (let at = 0; at < this.end; at += CHUNK_SIZE)
      hash.update(readAt(this.fd, at, Math.min(CHUNK_SIZE, this.end - at)));
    return hash.digest().equals(readAt(this.fd, this.end, DIGEST_SIZE));
  }

  *patches(): Generator<Patch> {
    for (let at = this.start; at < this.end;) {
      const head = readAt(this.fd, at, RECORD_HEAD);
      const length = head.readUInt32LE(8);
      const both = readAt(this.fd, at + RECORD_HEAD, 2 * length);
      yield {
        offset: Number(head.readBigUInt64LE()),
        before: both.subarray(0, length),
        after: both.subarray(length),
      };
      at += RECORD_HEAD + 2 * length;
    }
  }
}

/** Short only at the end of the file. */
export function readAt(fd: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  for (let count = 1; filled < length && count > 0; filled += count)
    count = fs.readSync(fd, bytes, filled, length - filled, offset + filled);
  return bytes.subarray(0, filled);
}

export function storedStamp({
  ino,
  size,
  mtimeNs,
}: Pick<fs.BigIntStats, 'ino' | 'size' | 'mtimeNs'>): v.InferOutput<typeof stamp> {
  return { ino: String(ino), size: String(size), mtimeNs: String(mtimeNs) };
}
