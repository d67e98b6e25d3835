import { closeSync } from 'node:fs';
import type { WriteTarget } from '../files/descriptor-sink';
import { fillScratchFile } from '../files/scratch-file';
import type { PlainStorage } from '../files/source-handle';
import type { Stored } from '../jobs/recipes';

/** Lends a job a temporary file, and keeps it only if the result went there. */
export async function storeResult<Result extends Stored>(
  job: (overflow: WriteTarget) => Promise<Result>,
): Promise<Result & { storage: PlainStorage }> {
  let result!: Result;
  const file = await fillScratchFile(async (overflow) => (result = await job(overflow)));
  if (result.bytes) closeSync(file.fd);
  return { ...result, storage: result.bytes ?? file };
}
