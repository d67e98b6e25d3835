import { createInflateRaw, inflateRawSync } from 'node:zlib';
import { CHUNK_SIZE, type Chunks } from '../../../bytes/chunks';
import { through, zlibComplaint } from '../../../compression/native-stream';
import { Tally } from '../../../compression/tally';
import { dataError } from '../../../errors';
import { MIB } from '../../../numbers';
import { visibleText } from '../../../visible-text';
import type { BinaryFile } from '../file';
import { FLAGS, LOCAL, MARKS, METHODS, type Member } from './records';

export const isEncrypted = ({ flags }: Member): boolean => (flags & FLAGS.encrypted) !== 0;

export const isReadable = (member: Member): boolean =>
  !isEncrypted(member) && (member.method === 0 || member.method === 8);

export const methodOf = ({ method }: Member): string => METHODS[method] ?? `method ${method}`;

export async function startOfData(file: BinaryFile, { offset }: Member, name: string): Promise<number> {
  const header = await file.peek(offset, LOCAL.size);
  if (header.length < LOCAL.size || header.toString('latin1', 0, 4) !== MARKS.local)
    throw file.broken(offset, `"${visibleText(name)}" is not where the directory says`);
  return offset + LOCAL.size + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** Decompressed, and held to the checksum and size that the archive records. */
export async function* contentOf(file: BinaryFile, member: Member, name: string): Chunks {
  const { offset, method, compressedSize, size } = member;
  const quoted = `"${visibleText(name)}"`;
  if (isEncrypted(member))
    throw dataError(`${quoted} is encrypted. Open it with an archiver and its password.`, offset);
  if (!isReadable(member))
    throw dataError(
      `${quoted} is compressed with ${methodOf(member)}, which is not read inside a ZIP.`,
      offset,
    );
  if (member.end > file.size) throw file.cut(`in ${quoted}`, member.end === Infinity ? 0 : member.end);
  const start = await startOfData(file, member, name);
  const tally = new Tally();
  try {
    // Starting a stream takes many times as long as a small member does.
    if (size < MIB && compressedSize < MIB) {
      const stored = await file.peek(start, compressedSize);
      const isPlain = method === 0 || compressedSize === 0;
      yield tally.add(isPlain ? Buffer.from(stored) : inflateRawSync(stored, { maxOutputLength: size + 1 }));
    } else {
      const stored = file.chunks(start, compressedSize);
      for await (const chunk of method === 0
        ? stored
        : through(stored, createInflateRaw({ chunkSize: CHUNK_SIZE }))) {
        yield tally.add(chunk);
        if (tally.size > size) break;
      }
    }
  } catch (error) {
    const isTooLong = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    const cause = isTooLong ? 'it is longer than recorded' : zlibComplaint(error);
    throw cause ? file.broken(offset, `${quoted} does not decompress (${cause})`, 'checksum') : error;
  }
  if (tally.crc !== member.crc || tally.size !== size) throw file.badChecksum(offset, quoted);
}
