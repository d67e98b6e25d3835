import { closeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunksOf, pump } from '@app/bytes/chunks';
import { watchedSource } from '@app/bytes/source';
import { writeAtomically } from './atomic-write';
import { descriptorSink, type WriteTarget } from './descriptor-sink';
import { isRegularFile } from './disk';
import { fileSource, openFile, type OpenFile } from './open-file';

/**
 * Gives `fill` the end of a copy of `path`, and the file as it stands, which is null if there is none yet. The copy
 * then replaces the file. That costs a pass over it, but no failure or kill can leave half an addition behind.
 */
export async function appendAtomically<Result>(
  path: string,
  fill: (target: WriteTarget, existing: OpenFile | null) => Promise<Result>,
): Promise<Result> {
  const existing = isRegularFile(path) ? openFile(path) : null;
  try {
    return await writeAtomically(path, async (target) => {
      // A turn of the event loop after each chunk keeps the window alive, and lets Ctrl+C in.
      if (existing)
        await pump(chunksOf(watchedSource(fileSource(existing), () => nextTurn())), descriptorSink(target));
      return fill(target, existing);
    });
  } finally {
    if (existing) closeSync(existing.fd);
  }
}
