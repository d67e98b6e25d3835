import { describeSize, hex, KIB } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import { endOfParts, type BinaryFormat } from '../format';
import { asHex, asText, clipped, field, Layout, textOf } from '../layout';

const NAMES: Record<number, string> = { 0xc4: 'DHT', 0xda: 'SOS', 0xdb: 'DQT', 0xdd: 'DRI', 0xfe: 'COM' };
const SEGMENT = { marker: [2, asHex], length: 2 } as const;
const PLAIN = new Layout('big', SEGMENT);
const FRAME = new Layout('big', { ...SEGMENT, precision: 1, height: 2, width: 2, components: 1 });
const JFIF = new Layout('big', {
  ...SEGMENT,
  identifier: [5, asText],
  version: [2, (_, [major, minor]) => `${major}.${String(minor).padStart(2, '0')}`],
  unit: [1, { 0: 'none', 1: 'inch', 2: 'centimetre' }],
  densityX: 2,
  densityY: 2,
});
const SAVED = 'the part of the picture that arrived';

function nameOf(marker: number): string {
  if (marker >> 4 === 0xe) return `APP${marker & 15}`;
  const isFrame = marker >> 4 === 0xc && marker !== 0xc8 && marker !== 0xcc;
  return NAMES[marker] ?? (isFrame ? `SOF${marker & 15}` : `FF${hex(marker, 2)}`);
}

/** In image data, FF is followed by 00 or a restart number. Anything else is the next marker. */
async function endOfScan(file: BinaryFile, start: number): Promise<number> {
  for (let offset = start; offset < file.size; offset += 64 * KIB) {
    const index = (await file.text(offset, 64 * KIB + 1)).search(/\xff[^\0\xd0-\xd7\xff]/);
    if (index >= 0) return offset + index;
  }
  return file.size;
}

async function* parts(file: BinaryFile): AsyncGenerator<Part> {
  yield field('SOI', 0, 2, 'Start of image');
  let saved: string | false = false;
  for (let offset = 2, where = 'in its header'; ;) {
    const at = offset;
    const head = await file.peek(at, 256);
    if (head[0] === 0xff && head[1] === 0xd9) return yield field('EOI', at, 2, 'End of image');
    if (head.length < 4) throw file.cut(where).saving(saved);
    if (head[0] === 0xff && head[1] === 0xff) {
      offset++;
      continue;
    }
    const length = 2 + head.readUInt16BE(2);
    if (head[0] !== 0xff || head[1]! < 0xc0 || length < 4)
      throw file.broken(at, 'no marker is where one should be');
    const [name, bytes] = [nameOf(head[1]!), head.subarray(0, length)];
    const label = /^(APP|COM)/.test(name) ? textOf(bytes.subarray(4)) : '';
    const layout = name.startsWith('SOF') ? FRAME : label === 'JFIF' ? JFIF : PLAIN;
    const frame = layout === FRAME && bytes.length >= FRAME.size && FRAME.read(bytes);
    const summary = frame ? `${frame.width} × ${frame.height}` : label || describeSize(length);
    const children = (): Part[] => layout.fields(`${name}.`, at, bytes);
    yield clipped(file, { name, kind: 'segment', offset: at, length, summary, children });
    if ((offset += length) > file.size) throw file.cut(`in its ${name} segment`, offset + 2);
    if (name !== 'SOS') continue;
    const size = (await endOfScan(file, offset)) - offset;
    yield { name: 'scan', kind: 'data', offset, length: size, summary: describeSize(size) };
    [offset, where] = [offset + size, 'in its image data'];
    if (size > 0) saved = SAVED;
  }
}

export const JPEG: BinaryFormat = {
  name: 'JPEG image',
  signature: /^\xff\xd8\xff[\xc0-\xc4\xdb\xdd\xe0-\xef\xfe]/,
  ending: /\xff\xd9$/,
  parts,
  check: (file) => endOfParts(parts(file)),
  async *salvage(file) {
    yield* file.chunks(0, file.size);
    yield Uint8Array.of(0xff, 0xd9);
  },
};
