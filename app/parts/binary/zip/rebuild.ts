import type { Chunks } from '../../../bytes/chunks';
import { FileFault, type BinaryFile } from '../file';
import { Archive } from './archive';
import { startOfData } from './content';
import { CENTRAL, END, FLAGS, LOCAL, MARKS } from './records';

/** An archive of the members that have no fault, with a new directory. Their bytes are copied as they are. */
export async function* rebuilt(file: BinaryFile): Chunks {
  const entries: Buffer[] = [];
  let written = 0;
  try {
    for await (const member of (await Archive.open(file)).soundMembers()) {
      const { offset, name, isUtf8, flags, crc, compressedSize, size } = member;
      const header = await file.peek(offset, LOCAL.size);
      const entry = Buffer.concat([
        Buffer.from(`${MARKS.central}\x14\0`),
        header.subarray(4, 14),
        Buffer.alloc(30),
        name,
      ]);
      entry.writeUInt16LE(isUtf8 ? flags | FLAGS.utf8 : flags, 8);
      [crc, compressedSize, size % 2 ** 32, name.length].forEach((value, at) =>
        entry.writeUInt32LE(value, 16 + 4 * at),
      );
      entry.writeUInt32LE(written, CENTRAL.size - 4);
      entries.push(entry);
      const length = Math.max(member.end, (await startOfData(file, member, '')) + compressedSize) - offset;
      yield* file.chunks(offset, length);
      written += length;
    }
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
  }
  const directory = Buffer.concat(entries);
  const end = Buffer.alloc(END.size);
  end.write(MARKS.end);
  for (const at of [8, 10]) end.writeUInt16LE(entries.length, at);
  end.writeUInt32LE(directory.length, 12);
  end.writeUInt32LE(written, 16);
  yield* [directory, end];
}
