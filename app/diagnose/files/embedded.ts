import { onlyAt } from '../../bytes/places';
import { readBytes } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { countOf, describeOffset, MIB } from '../../numbers';
import { formatOf } from '../../parts/binary';
import { BinaryFile } from '../../parts/binary/file';
import { JPEG } from '../../parts/binary/formats/jpeg';
import { TAR } from '../../parts/binary/formats/tar';
import { SELF_EXTRACTING_ZIP, ZIP } from '../../parts/binary/formats/zip';
import { Archive } from '../../parts/binary/zip/archive';
import { isEncrypted } from '../../parts/binary/zip/content';
import { documentIn } from '../documents/examined-document';
import type { Examined, Explanation } from '../explanation';
import { sliceFix } from '../scan/text-fix';
import { FILE_START } from '.';
import { fileAt, fileItself, type FoundFile } from './found-file';

const MAX_SEARCHED = 16 * MIB;
const MAX_FOUND = 10;
/** Each try may read all the rest of the data. */
const MAX_TRIES = 64;
/** Programs hold empty files as constants. */
const MIN_SIZE = 32;
/** Their members are no news, and neither is a picture in a song's tag or a video. */
const HOLDS_FILES = /^(audio|video|image)\/|archive|cpio|iso9660|[-.]deb|rpm|rar|7z|cab|asar|pdf/;

/** Whole files inside binary data, or after the end of the file that it begins with. */
export async function filesInside(data: Examined): Promise<Explanation[]> {
  const { source, verdict, listFrom } = data;
  const own = await fileItself(data);
  if (own) return typeof own.outcome === 'number' ? besideFile(data, own, own.outcome) : [];
  const format = await formatOf(source);
  const isHolder = format === TAR || format === SELF_EXTRACTING_ZIP || HOLDS_FILES.test(verdict.type);
  return isHolder || (await documentIn(data)) ? [] : search({ source, listFrom }, 1);
}

async function besideFile(data: Examined, own: FoundFile, end: number): Promise<Explanation[]> {
  const { source, listFrom } = data;
  // A camera puts further pictures after the first.
  const found = await search(data, end, own.format === JPEG ? JPEG : undefined);
  if (found.length === 0 && end < source.size && own.format.isStrict) {
    found.push({
      kind: 'extra-bytes',
      ...onlyAt({ offset: end, length: source.size - end }, listFrom),
      message: `This is ${own.type.phrase} with ${countOf(source.size - end, 'byte')} of no known kind after it.`,
      fix: sliceFix('Drop what is after the file', 'lossy', 0, end),
    });
  }
  return own.format === ZIP ? [...found, ...(await encryption(data))] : found;
}

async function encryption({ source, listFrom }: Examined): Promise<Explanation[]> {
  let [count, offset] = [0, 0];
  for await (const batch of (await Archive.open(new BinaryFile(source, ZIP.name))).members())
    for (const member of batch.filter(isEncrypted)) if (count++ === 0) offset = member.offset;
  const message = `This archive has ${countOf(count, 'encrypted member')}. Names can be listed, but content needs an archiver and the password.`;
  return count > 0
    ? [{ kind: 'encrypted-archive', ...onlyAt({ offset, length: 4 }, listFrom), message, fix: null }]
    : [];
}

async function search(
  { source, listFrom }: Pick<Examined, 'source' | 'listFrom'>,
  from: number,
  expected?: FoundFile['format'],
): Promise<Explanation[]> {
  const found: Explanation[] = [];
  let [next, tries] = [from, 0];
  for (let start = from; start < Math.min(source.size, from + MAX_SEARCHED); start += MIB) {
    for (const { index } of asLatin1(await readBytes(source, start, MIB + 16)).matchAll(FILE_START)) {
      const offset = start + index;
      if (offset < next || index >= MIB) continue;
      if (found.length === MAX_FOUND || tries++ === MAX_TRIES) return found;
      const file = await fileAt(source, offset);
      if (typeof file?.outcome !== 'number' || file.outcome < MIN_SIZE) continue;
      const length = file.outcome;
      next = offset + length;
      if (file.format === expected) continue;
      found.push({
        kind: 'embedded-file',
        ...onlyAt({ offset, length }, listFrom),
        message: `Inside is ${file.type.phrase} of ${countOf(length, 'byte')}, at ${describeOffset(offset)}.`,
        fix: sliceFix('Open', 'exact', offset, length),
        opensPart: true,
        cause: { confidence: 1 },
      });
    }
  }
  return found;
}
