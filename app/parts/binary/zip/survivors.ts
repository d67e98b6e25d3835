import type { BinaryFile } from '../file';
import { ARCHIVE_NAME } from '../member-names';
import { applyExtras, FLAGS, LOCAL, MARKS, METHODS, type Member } from './records';

/** Null where no member begins there. Its `end` is past the file's if it is cut short, and Infinity if unknown too. */
async function memberAt(file: BinaryFile, offset: number): Promise<Member | null> {
  const header = await file.peek(offset, LOCAL.size);
  if (header.length < LOCAL.size || header.toString('latin1', 0, 4) !== MARKS.local) return null;
  const { nameLength, extraLength, ...values } = LOCAL.read(header);
  const start = offset + LOCAL.size + nameLength + extraLength;
  if (start > file.size || nameLength === 0 || !(values.method in METHODS || values.method < 8)) return null;
  const rest = await file.peek(offset + LOCAL.size, nameLength + extraLength);
  const isUtf8 = (values.flags & FLAGS.utf8) !== 0;
  const member = { ...values, offset, end: 0, name: rest.subarray(0, nameLength), isUtf8 };
  applyExtras(member, rest.subarray(nameLength));
  if (!(member.flags & FLAGS.descriptor)) return { ...member, end: start + member.compressedSize };
  return { ...member, ...((await descriptorAfter(file, start)) ?? { end: Infinity }) };
}

/** A streamed member's sizes follow its data. They are known by giving their own distance from its start. */
async function descriptorAfter(file: BinaryFile, start: number): Promise<Partial<Member> | null> {
  for (let at = start; (at = await file.find('PK', at)) >= 0; at++) {
    const mark = await file.text(at, 4);
    const isMarked = mark === MARKS.descriptor;
    if (!isMarked && mark !== MARKS.local && mark !== MARKS.central) continue;
    const [fields, compressedSize] = isMarked ? [at + 4, at - start] : [at - 12, at - 12 - start];
    const bytes = await file.peek(fields, 22);
    if (bytes.length < 12 || compressedSize < 0 || bytes.readUInt32LE(4) !== compressedSize % 2 ** 32)
      continue;
    const is64 = isMarked && bytes.length >= 20 && bytes.toString('latin1', 12, 14) !== 'PK';
    const size = is64 ? Number(bytes.readBigUInt64LE(12)) : bytes.readUInt32LE(8);
    return { crc: bytes.readUInt32LE(0), compressedSize, size, end: fields + (is64 ? 20 : 12) };
  }
  return null;
}

export interface Walk {
  /** Where the members end. */
  end: number;
  /** The first place where bytes had to be skipped. */
  gap: number | null;
}

/** The members by their own headers, from the start, for an archive whose directory is of no use. */
export async function* survivors(
  file: BinaryFile,
  walk: Walk = { end: 0, gap: null },
): AsyncGenerator<Member> {
  for (let searchFrom = 0; walk.end < file.size;) {
    const member = await memberAt(file, walk.end);
    if (member) {
      walk.end = member.end;
      // If bytes are missing from it, the next member begins early. Those of an archive inside it are not ours.
      searchFrom = ARCHIVE_NAME.test(member.name.toString('latin1')) ? member.end : member.offset + 1;
      yield member;
      continue;
    }
    const mark = await file.text(walk.end, 4);
    if (mark === MARKS.central || (MARKS.local.startsWith(mark) && walk.end + LOCAL.size > file.size)) return;
    const next = await file.find(MARKS.local, searchFrom);
    if (next < 0) return;
    walk.gap ??= walk.end;
    [walk.end, searchFrom] = [next, next + 1];
  }
}
