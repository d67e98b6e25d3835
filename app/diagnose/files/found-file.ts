import { sliceSource, type ByteSource } from '../../bytes/source';
import type { FileFault } from '../../parts/binary/file';
import type { BinaryFormat } from '../../parts/binary/format';
import { checkFile, formatOf } from '../../parts/binary';
import { knownTypeOf, type KnownType } from '../../steps/known-type';
import type { Examined } from '../explanation';

export interface FoundFile {
  format: BinaryFormat;
  type: Pick<KnownType, 'name' | 'phrase' | 'mime'>;
  /** From its start to the end of the data. */
  source: ByteSource;
  /** Its length, or why it has none. Null where that cannot be told. */
  outcome: number | FileFault | null;
}

/** Null unless a file in a format that can be checked begins there. */
export async function fileAt(data: ByteSource, offset: number): Promise<FoundFile | null> {
  const source = sliceSource(data, offset);
  const format = await formatOf(source);
  if (!format?.check) return null;
  // That tells a Word document from other ZIP archives.
  const known = await knownTypeOf(source);
  const type = known ?? { name: format.name, phrase: `a ${format.name}`, mime: 'application/octet-stream' };
  return { format, type, source, outcome: await checkFile(source, format, type.name) };
}

const checked = new WeakMap<Examined, Promise<FoundFile | null>>();

/** The file at offset 0, checked once for all the detectors that ask. */
export function fileItself(data: Examined): Promise<FoundFile | null> {
  if (!checked.has(data)) checked.set(data, fileAt(data.source, 0));
  return checked.get(data)!;
}
