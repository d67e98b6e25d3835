import type { ByteSource } from '../../bytes/source';
import { isFailure } from '../../errors';
import type { Structure } from '../part';
import { BinaryFile, FileFault } from './file';
import type { BinaryFormat } from './format';
import { BMP } from './formats/bmp';
import { DER } from './formats/der';
import { ELF } from './formats/elf';
import { GIF } from './formats/gif';
import { GZIP } from './formats/gzip';
import { JPEG } from './formats/jpeg';
import { PDF } from './formats/pdf';
import { PE } from './formats/pe';
import { PNG } from './formats/png';
import { RIFF } from './formats/riff';
import { SQLITE } from './formats/sqlite';
import { TAR } from './formats/tar';
import { SELF_EXTRACTING_ZIP, ZIP } from './formats/zip';

/** A tar begins with a member's name, which may look like any signature. */
const FORMATS = [TAR, PNG, JPEG, GIF, BMP, PDF, ZIP, GZIP, RIFF, SELF_EXTRACTING_ZIP, PE, ELF, SQLITE, DER];

export async function formatOf(source: ByteSource): Promise<BinaryFormat | null> {
  const file = new BinaryFile(source, 'file');
  const head = await file.text(0, 512);
  for (const format of FORMATS) {
    if (format.signature.test(head) && (await (format.confirm?.(file) ?? true))) return format;
  }
  return null;
}

export async function readBinary(source: ByteSource): Promise<Structure | null> {
  const format = await formatOf(source);
  return format && { format: format.name, children: () => format.parts(new BinaryFile(source, format.name)) };
}

/** Where the file ends, or why it is not whole. Null where that cannot be told, as past the decompression limit. */
export async function checkFile(
  source: ByteSource,
  format: BinaryFormat,
  name = format.name,
): Promise<number | FileFault | null> {
  const file = new BinaryFile(source, name);
  try {
    return (await format.check?.(file)) ?? null;
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    if (!(error instanceof FileFault)) return null;
    const hasEnding =
      error.fault === 'cut' && format.ending?.test(await file.text(Math.max(0, file.size - 16), 16));
    return hasEnding
      ? file.broken(file.size, 'it ends as it should, but a length in it reaches further')
      : error;
  }
}
