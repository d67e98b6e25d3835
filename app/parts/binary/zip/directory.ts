import { KIB } from '../../../numbers';
import type { BinaryFile } from '../file';
import { applyExtras, CENTRAL, END, END_64, FLAGS, LOCAL, MARKS, type Member } from './records';

const MAX_COMMENT = 0xffff;
const LOCATOR_SIZE = 20;
const BATCH_SIZE = 256 * KIB;
/** A local header's extra fields and a data descriptor, at their largest. */
const MAX_UNLISTED = 0xffff + 24;
const CENTRAL_MARK = Buffer.from(MARKS.central).readUInt32LE(0);

export interface Directory {
  offset: number;
  length: number;
  /** What to add to the offsets that it records: the size of whatever was put before the archive. */
  shift: number;
  /** Of the last record, and of the ZIP64 one before it. */
  endRecord: number;
  endRecord64: number | null;
  /** Of the archive, comment included. */
  end: number;
}

/** The directory that the end record at `endRecord` points to, if it is there. */
export async function directoryBefore(file: BinaryFile, endRecord: number): Promise<Directory | null> {
  const bytes = await file.peek(endRecord, END.size);
  if (bytes.length < END.size) return null;
  const last = END.read(bytes);
  const at64 = endRecord - LOCATOR_SIZE - END_64.size;
  const is64 =
    (await file.text(at64, 4)) === MARKS.end64 &&
    (await file.text(endRecord - LOCATOR_SIZE, 4)) === MARKS.locator;
  const { directorySize: length, directoryOffset } = is64
    ? END_64.read(await file.peek(at64, END_64.size))
    : last;
  const offset = (is64 ? at64 : endRecord) - length;
  if (offset < 0 || (length > 0 && (await file.text(offset, 4)) !== MARKS.central)) return null;
  const end = endRecord + END.size + last.commentLength;
  return { offset, length, shift: offset - directoryOffset, endRecord, endRecord64: is64 ? at64 : null, end };
}

/** Searches back from the end. An archive stored inside this one has a directory too, so the caller chooses. */
export async function findDirectory(
  file: BinaryFile,
  accepts: (found: Directory) => boolean,
): Promise<Directory | null> {
  const start = Math.max(0, file.size - END.size - MAX_COMMENT);
  const tail = await file.peek(start, file.size - start);
  for (let at = tail.length; at > 0 && (at = tail.lastIndexOf(MARKS.end, at - 1, 'latin1')) >= 0;) {
    const found = await directoryBefore(file, start + at);
    if (found && accepts(found)) return found;
  }
  return null;
}

/** In batches, since waiting for each of 100,000 would take longer than reading it. No member's own bytes are read. */
export async function* listedMembers(file: BinaryFile, directory: Directory): AsyncGenerator<Member[]> {
  const end = directory.offset + directory.length;
  let waiting: Member[] = [];
  const close = (member: Member | undefined, next: number): void => {
    if (member && next >= member.end && next <= member.end + MAX_UNLISTED) member.end = next;
  };
  for (let start = directory.offset, at; start < end; start += at) {
    const bytes = await file.peek(start, Math.min(BATCH_SIZE, end - start));
    for (at = 0; at + CENTRAL.size <= bytes.length && bytes.readUInt32LE(at) === CENTRAL_MARK;) {
      const values = CENTRAL.read(bytes, at);
      const { offset, flags, method, modified, crc, compressedSize, size, nameLength, extraLength } = values;
      const extras = at + CENTRAL.size + nameLength;
      const length = CENTRAL.size + nameLength + extraLength + values.commentLength;
      if (at + length > bytes.length) break;
      // prettier-ignore
      const member: Member = {
        offset, end: 0, flags, method, modified, crc, compressedSize, size,
        name: bytes.subarray(at + CENTRAL.size, extras),
        isUtf8: (flags & FLAGS.utf8) !== 0,
        isLink: values.versionMadeBy >> 8 === 3 && values.externalAttributes >>> 28 === 0xa,
        entry: { offset: start + at, length },
      };
      if (extraLength > 0) applyExtras(member, bytes.subarray(extras, extras + extraLength));
      member.offset += directory.shift;
      member.end = member.offset + LOCAL.size + nameLength + member.compressedSize;
      if (member.offset < 0 || member.end > directory.offset) break;
      close(waiting.at(-1), member.offset);
      waiting.push(member);
      at += length;
    }
    if (at === 0) {
      yield waiting;
      throw file.broken(start, 'its directory cannot be read on');
    }
    yield waiting.slice(0, -1);
    waiting = waiting.slice(-1);
  }
  close(waiting[0], directory.offset);
  yield waiting;
}
