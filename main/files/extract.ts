import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { pump, type Chunks } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { Extracted } from '@app/contract/requests/parts';
import { dataError, isFailure } from '@app/errors';
import { maxAutomaticDecompression } from '@app/limits';
import { countOf, groupDigits } from '@app/numbers';
import { readBinary } from '@app/parts/binary';
import { contentOfPart, type Part } from '@app/parts/part';
import { LimitError } from '@app/steps/limit';
import { visibleText } from '@app/visible-text';
import { descriptorSink } from './descriptor-sink';
import { disk, IS_WINDOWS, systemPath } from './disk';
import { errorCode, fileError } from './file-errors';
import { discardUnfinished, sweepAbandoned, temporaryName, trackUnfinished } from './unfinished';

const MAX_TOLD = 100;
/** A colon would name a hidden stream of another file, and these names are devices with any extension. */
const UNFIT_FOR_WINDOWS = /[<>:"|?*\0-\x1f]|[. ]$|^(?=(nul|con|prn|aux|com\d|lpt\d)(\.|$))/gi;
/** These come of one member's name. Any other failure would meet the next member too. */
const NAME_FAULTS = ['ENAMETOOLONG', 'EINVAL', 'EILSEQ'];

/**
 * Writes an archive's members into `folder` and nowhere else. It follows no link, makes none, and replaces nothing.
 * A member appears under its name only once it is whole and has passed its checksum.
 */
export async function extract(source: ByteSource, folder: string): Promise<Extracted> {
  const structure = await readBinary(source);
  if (!structure?.format.endsWith('archive'))
    throw dataError('This data is no ZIP or tar archive. If it is compressed, unwrap it first.');
  const reasons: string[] = [];
  let [saved, skipped] = [0, 0];
  const limit = maxAutomaticDecompression(source.size);
  let room = limit;
  async function* limited(part: Part): Chunks {
    for await (const chunk of contentOfPart(source, part)) {
      if ((room -= chunk.length) < 0) throw new LimitError(limit);
      yield chunk;
    }
  }
  try {
    disk.mkdirSync(systemPath(folder), { recursive: true });
    sweepAbandoned(folder);
    for await (const part of structure.children()) {
      if (part.kind === 'record') continue;
      try {
        await save(part, limited(part), folder);
        if (part.kind === 'member') saved++;
      } catch (error) {
        const isOwn = isFailure(error, 'data') || NAME_FAULTS.includes(errorCode(error) ?? '');
        if (!isOwn || error instanceof LimitError) throw error;
        const cause = isFailure(error, 'data') ? error.message : 'This disk does not take the name.';
        if (skipped++ < MAX_TOLD) reasons.push(`${visibleText(part.name)}: ${cause}`);
      }
    }
  } catch (error) {
    if (!isFailure(error, 'data')) throw fileError(error, 'write', folder);
    reasons.push(error.message);
  }
  const rest = skipped > 0 ? ` and skipped ${groupDigits(skipped)}` : '';
  return { summary: `Saved ${countOf(saved, 'member')}${rest}.`, reasons };
}

async function save({ name, kind }: Part, content: Chunks, folder: string): Promise<void> {
  if (kind !== 'member' && kind !== 'folder') throw dataError(`It is a ${kind}, and those are never made.`);
  const steps = name.split(/[/\\]/).filter((step) => step !== '' && step !== '.');
  if (steps.includes('..')) throw dataError('Its path leads out of the folder.');
  let path = folder;
  for (const [index, step] of steps.entries()) {
    path = join(path, step.replace(IS_WINDOWS ? UNFIT_FOR_WINDOWS : /\0/g, '_'));
    if (kind === 'member' && index === steps.length - 1) return writeNew(path, folder, content);
    const existing = disk.lstatSync(systemPath(path), { throwIfNoEntry: false });
    if (!existing) disk.mkdirSync(systemPath(path));
    else if (!existing.isDirectory()) throw dataError('A file or a link is in place of its folder.');
  }
  if (kind === 'member') throw dataError('It has no name.');
}

async function writeNew(path: string, folder: string, content: Chunks): Promise<void> {
  const refuseExisting = (): void => {
    if (disk.lstatSync(systemPath(path), { throwIfNoEntry: false }))
      throw dataError('Something of that name is there already.');
  };
  refuseExisting();
  const temporary = join(folder, temporaryName());
  let fd: number | null = disk.openSync(systemPath(temporary), 'wx');
  const close = (): void => {
    if (fd !== null) closeSync(fd);
    fd = null;
  };
  trackUnfinished(temporary, close);
  try {
    await pump(content, descriptorSink({ fd, name: path }));
    close();
    refuseExisting();
    disk.renameSync(systemPath(temporary), systemPath(path));
  } finally {
    discardUnfinished(temporary);
  }
}
