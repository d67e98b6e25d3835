import { fdatasync, ftruncateSync, writeSync } from 'node:fs';
import { promisify } from 'node:util';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CHUNK_SIZE, chunksOf } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import { MIB } from '@app/numbers';
import type { WriteTarget } from './descriptor-sink';
import { IS_WINDOWS } from './disk';
import { fileError } from './file-errors';

const FLUSH_INTERVAL = 32 * MIB;
const ZEROS = Buffer.alloc(CHUNK_SIZE);

/** Fills an empty file. The disk starts on it meanwhile, and long runs of zeros stay holes, so a sparse file stays so. */
export async function writeOut(source: ByteSource, { fd, name }: WriteTarget): Promise<void> {
  let [offset, unflushed] = [0, 0];
  let flushing: Promise<void> | null = null;
  // The system reports a failed write to one flush only.
  const failures: unknown[] = [];
  try {
    for await (const chunk of chunksOf(source)) {
      const isHole = !IS_WINDOWS && ZEROS.equals(chunk);
      for (let at = 0; !isHole && at < chunk.length;)
        at += writeSync(fd, chunk, at, chunk.length - at, offset + at);
      offset += chunk.length;
      if (isHole || (unflushed += chunk.length) < FLUSH_INTERVAL) continue;
      unflushed = 0;
      await nextTurn();
      flushing ??= promisify(fdatasync)(fd)
        .catch((error: unknown) => void failures.push(error))
        .finally(() => (flushing = null));
    }
    ftruncateSync(fd, offset);
  } catch (error) {
    failures.push(error);
  }
  await flushing;
  if (failures.length > 0) throw fileError(failures[0], 'write', name);
}
