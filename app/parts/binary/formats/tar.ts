import { unixTime } from '../../../bytes/times';
import { dataErrorAt } from '../../../errors';
import { describeSize, MIB } from '../../../numbers';
import { visibleText } from '../../../visible-text';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { asText, beforeNul, clipped, Layout } from '../layout';
import { ARCHIVE_NAME, MemberNames } from '../member-names';

const BLOCK = 512;
const MAX_EXTENSION = MIB;
const KINDS: Record<string, string> = {
  1: 'link',
  2: 'link',
  3: 'device',
  4: 'device',
  5: 'folder',
  6: 'pipe',
  V: 'label',
};

/** In octal, or in base 256 where the first bit is set. */
function numberOf(bytes: Buffer): number {
  if (bytes[0]! & 0x80) return bytes.subarray(1).reduce((value, byte) => value * 256 + byte, 0);
  return parseInt(
    bytes
      .toString('latin1')
      .replace(/^[ \0]+/, '')
      .replace(/^-/, '') || '0',
    8,
  );
}

const asNumber = (_: number, bytes: Buffer): string => String(numberOf(bytes));
const HEADER = new Layout('big', {
  name: [100, asText],
  mode: [8, asText],
  userId: [8, asNumber],
  groupId: [8, asNumber],
  size: [12, asNumber],
  modified: [12, (_, bytes) => `${unixTime(numberOf(bytes))} UTC`],
  checksum: [8, asNumber],
  type: [1, asText],
  linkTarget: [100, asText],
  magic: [8, asText],
  user: [32, asText],
  group: [32, asText],
  deviceMajor: [8, asNumber],
  deviceMinor: [8, asNumber],
  prefix: [155, asText],
});

/** The checksum counts its own place as spaces. Some old programs summed signed bytes. */
function isHeader(block: Buffer): boolean {
  const sumOf = (bytes: Iterable<number>): number =>
    [...bytes].fill(0x20, 148, 156).reduce((sum, byte) => sum + byte, 0);
  const recorded = numberOf(block.subarray(148, 156));
  return block.length === BLOCK && (sumOf(block) === recorded || sumOf(Int8Array.from(block)) === recorded);
}

interface Entry {
  header: Buffer;
  type: string;
  path: Buffer;
  target: Buffer;
  /** Of its content. */
  offset: number;
  size: number;
  isSparse: boolean;
}

/** Records of the form `LENGTH key=value\n`, with their values a character a byte. */
function paxRecords(text: string): Map<string, string> {
  const records = new Map<string, string>();
  for (
    let at = 0, start;
    (start = /^([1-9]\d*) ([^=]+)=/.exec(text.slice(at, at + 256)));
    at += Number(start[1])
  )
    records.set(start[2]!, text.slice(at + start[0].length, at + Number(start[1]) - 1));
  return records;
}

async function* entriesIn(file: BinaryFile): AsyncGenerator<Entry> {
  // What the entries before a member say about it.
  let extended = new Map<string, string>();
  for (let at = 0; at < file.size;) {
    if (!/[^\0]/.test(await file.text(at, BLOCK))) return;
    const header = await file.take(at, BLOCK, "a member's header");
    if (!isHeader(header)) throw file.badChecksum(at, "a member's header");
    const type = header.toString('latin1', 156, 157);
    let offset = at + BLOCK;
    // The map of an old GNU sparse file may go on in further blocks.
    for (let goesOn = type === 'S' && header[482]; goesOn; offset += BLOCK)
      goesOn = (await file.peek(offset, BLOCK))[504];
    const size = /[1-6]/.test(type) ? 0 : Number(extended.get('size') ?? numberOf(header.subarray(124, 136)));
    if (!Number.isSafeInteger(size) || size < 0) throw file.broken(at, "a member's size is no number");
    if (/[LKXxg]/.test(type)) {
      const text = await file.text(offset, Math.min(size, MAX_EXTENSION));
      if (/x/i.test(type)) extended = new Map([...extended, ...paxRecords(text)]);
      else if (type !== 'g') extended.set(type === 'L' ? 'path' : 'linkpath', text.split('\0')[0]!);
    } else {
      const own = (start: number, end: number): string =>
        beforeNul(header.subarray(start, end)).toString('latin1');
      const prefix = own(257, 263) === 'ustar' && own(345, 500);
      const name =
        extended.get('GNU.sparse.name') ?? extended.get('path') ?? (prefix ? `${prefix}/` : '') + own(0, 100);
      const target = Buffer.from(extended.get('linkpath') ?? own(157, 257), 'latin1');
      const isSparse = type === 'S' || [...extended.keys()].some((key) => key.startsWith('GNU.sparse'));
      yield { header, type, path: Buffer.from(name, 'latin1'), target, offset, size, isSparse };
      extended = new Map();
    }
    if (offset + size > file.size) throw file.cut('in a member', offset + size);
    at = offset + BLOCK * Math.ceil(size / BLOCK);
  }
}

export const TAR: BinaryFormat = {
  name: 'tar archive',
  signature: /^[^\0][^]{147}[ 0-7]{6}[ \0-7][ \0]/,
  confirm: async (file) => isHeader(await file.peek(0, BLOCK)),
  async *parts(file) {
    const names = new MemberNames(async function* () {
      for await (const { path } of entriesIn(file)) yield path;
    });
    for await (const { header, type, path, target, offset, size, isSparse } of entriesIn(file)) {
      const { name, remark } = await names.of(path);
      const kind = KINDS[type] ?? (name.endsWith('/') ? 'folder' : 'member');
      const about = kind === 'link' ? `to ${(await names.of(target)).name}` : describeSize(size);
      const part: Part = clipped(file, {
        name: name || '(no name)',
        kind,
        offset,
        length: size,
        summary: `${about}, ${unixTime(numberOf(header.subarray(136, 148))) ?? 'no date'}${remark}`,
        isContainer: kind === 'member' && ARCHIVE_NAME.test(name),
        fields: () => HEADER.fields(`${name}:`, offset - BLOCK, header),
      });
      // The bytes in its range would pass for the whole member.
      const refuse = (): never => {
        const quoted = `"${visibleText(name)}"`;
        if (!isSparse) throw file.cut(`in ${quoted}`, offset + size);
        throw dataErrorAt(offset, `Sparse files are not read, and ${quoted} is one`);
      };
      yield isSparse || part.note ? { ...part, read: refuse } : part;
    }
  },
};
