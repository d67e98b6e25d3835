import { dosDate } from '../../../bytes/times';
import { describeSize } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { clipped, field } from '../layout';
import { ARCHIVE_NAME } from '../member-names';
import { Archive } from '../zip/archive';
import { contentOf, isEncrypted, methodOf, startOfData } from '../zip/content';
import { findDirectory, listedMembers, type Directory } from '../zip/directory';
import { rebuilt } from '../zip/rebuild';
import { CENTRAL, END, END_64, LOCAL } from '../zip/records';

type Header = typeof LOCAL | typeof CENTRAL;

async function* headerFields(
  file: BinaryFile,
  layout: Header,
  offset: number,
  prefix: string,
  name: string,
): AsyncGenerator<Part> {
  const bytes = await file.take(offset, layout.size, 'a header');
  const { nameLength, extraLength } = layout.read(bytes);
  yield* layout.fields(prefix, offset, bytes);
  const start = offset + layout.size;
  yield clipped(file, field(`${prefix}name`, start, nameLength, name));
  if (extraLength > 0)
    yield clipped(file, field(`${prefix}extra`, start + nameLength, extraLength, describeSize(extraLength)));
}

async function* directoryParts(archive: Archive, directory: Directory): AsyncGenerator<Part> {
  const { file } = archive;
  const { offset, length, endRecord, endRecord64 } = directory;
  async function* fields(): AsyncGenerator<Part> {
    let index = 0;
    for await (const batch of listedMembers(file, directory)) {
      for (const member of batch) {
        const [name, entry] = [`(directory)[${index++}]`, member.entry!];
        const summary = (await archive.nameOf(member)).name;
        yield {
          name,
          kind: 'record',
          ...entry,
          summary,
          children: () => headerFields(file, CENTRAL, entry.offset, `${name}.`, summary),
        };
      }
    }
  }
  yield { name: '(directory)', kind: 'record', offset, length, summary: describeSize(length), fields };
  for (const [layout, name, at] of [
    [END_64, '(zip64)', endRecord64],
    [END, '(end)', endRecord],
  ] as const) {
    if (at === null) continue;
    const [, { children, ...part }] = await layout.record(file, name, at);
    yield { ...part, fields: children };
  }
}

async function* parts(file: BinaryFile): AsyncGenerator<Part> {
  const archive = await Archive.open(file);
  // Members were mostly packed within the same seconds, and writing a date is slow.
  let [lastModified, date] = [-1, ''];
  for await (const batch of archive.members()) {
    for (const member of batch) {
      const { offset, end, size, modified } = member;
      const named = archive.nameOf(member);
      const { name, remark } = named instanceof Promise ? await named : named;
      if (modified !== lastModified) [lastModified, date] = [modified, dosDate(modified) ?? 'no date'];
      const kind = member.isLink ? 'link' : /[/\\]$/.test(name) ? 'folder' : 'member';
      const packing = isEncrypted(member) ? 'encrypted' : methodOf(member);
      yield clipped(file, {
        name: name || '(no name)',
        kind,
        offset,
        length: end - offset,
        summary: `${kind === 'folder' || end === Infinity ? '' : `${describeSize(size)}, ${packing}, `}${date}${remark}`,
        read: () => contentOf(file, member, name),
        isContainer: kind === 'member' && ARCHIVE_NAME.test(name),
        async *fields() {
          const start = await startOfData(file, member, name);
          yield* headerFields(file, LOCAL, offset, `${name}:`, name);
          const length = end === Infinity ? end : member.compressedSize;
          if (length > 0)
            yield clipped(file, {
              name: `${name}:data`,
              kind: 'data',
              offset: start,
              length,
              summary: packing,
            });
        },
      });
    }
  }
  if (archive.directory) yield* directoryParts(archive, archive.directory);
}

export const ZIP: BinaryFormat = {
  name: 'ZIP archive',
  signature: /^PK(\x03\x04[^]\0|\x03\x04[^]\x03|\x05\x06\0{18})/,
  isStrict: true,
  parts,
  async check(file) {
    const archive = await Archive.open(file);
    for await (const member of archive.soundMembers()) void member;
    const { end } = archive.directory!;
    if (end > file.size) throw file.cut('in its comment', end, true);
    return end;
  },
  salvage: rebuilt,
};

/** The format allows anything before the members, such as the program that extracts them. */
export const SELF_EXTRACTING_ZIP: BinaryFormat = {
  name: 'self-extracting ZIP archive',
  signature: /^(MZ|\x7fELF|#!)/,
  confirm: async (file) =>
    (await findDirectory(file, ({ end, length }) => end === file.size && length > 0)) !== null,
  parts,
};
