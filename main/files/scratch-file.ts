import { closeSync, fstatSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pump, type Chunks } from '@app/bytes/chunks';
import { descriptorSink, type WriteTarget } from './descriptor-sink';
import { fileError } from './file-errors';
import type { OpenFile } from './open-file';
import { temporaryName } from './unfinished';

const NAME = 'a temporary file';

/**
 * Gives `fill` a private temporary file and opens the result for reading. The file has no name from the
 * start, so the system frees it when `fd` is closed or the process dies.
 */
export async function fillScratchFile(fill: (target: WriteTarget) => Promise<unknown>): Promise<OpenFile> {
  const fd = createNameless();
  try {
    await fill({ fd, name: NAME });
    // Windows may update the time of a file that is open for writing long after the last write.
    return { fd, name: NAME, size: fstatSync(fd).size, modified: null };
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

export function spoolToScratchFile(chunks: Chunks): Promise<OpenFile> {
  return fillScratchFile((target) => pump(chunks, descriptorSink(target)));
}

function createNameless(): number {
  const path = join(tmpdir(), temporaryName());
  try {
    const fd = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return fd;
  } catch (error) {
    throw fileError(error, 'write', `${NAME} in ${tmpdir()}`);
  }
}
