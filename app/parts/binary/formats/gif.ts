import { describeSize } from '../../../numbers';
import type { Part } from '../../part';
import { FileFault, type BinaryFile } from '../file';
import { endOfParts, type BinaryFormat } from '../format';
import { asFlags, asHex, asText, clipped, field, Layout } from '../layout';

const [IMAGE_MARK, EXTENSION_MARK, TRAILER_MARK] = [0x2c, 0x21, 0x3b];
const HEADER = new Layout('little', {
  signature: [6, asText],
  width: 2,
  height: 2,
  flags: [1, asFlags],
  background: 1,
  aspectRatio: 1,
});
const IMAGE = new Layout('little', {
  mark: [1, asHex],
  left: 2,
  top: 2,
  width: 2,
  height: 2,
  flags: [1, asFlags],
});
const START = { mark: [2, asHex], size: 1 } as const;
const OTHER = ['extension', new Layout('little', START)] as const;
const EXTENSIONS: Record<number, readonly [string, Layout]> = {
  0xf9: ['control', new Layout('little', { ...START, flags: [1, asFlags], delay: 2, transparent: 1 })],
  0xfe: ['comment', OTHER[1]],
  0xff: ['application', new Layout('little', { ...START, identifier: [11, asText] })],
};

const paletteSize = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);

/** Each block of data begins with its size, and an empty one ends them. The result may be past the file's end. */
async function endOfBlocks(file: BinaryFile, start: number): Promise<number> {
  for (let offset = start; ;) {
    const [size = 0] = await file.peek(offset, 1);
    offset += size + 1;
    if (size === 0) return offset;
  }
}

async function* parts(file: BinaryFile): AsyncGenerator<Part> {
  const [{ width, height, flags }, header] = await HEADER.record(file, 'header', 0);
  yield { ...header, summary: `${width} × ${height}` };
  let offset = HEADER.size + paletteSize(flags);
  if (offset > file.size) throw file.cut('in its palette', offset + 1);
  if (flags & 0x80)
    yield field('palette', HEADER.size, paletteSize(flags), `${paletteSize(flags) / 3} colours`);
  for (let frames = 0, isAnimated = false; ;) {
    const at = offset;
    const saved = frames > 0 && 'the frames that are whole';
    const head = await file.peek(at, 16);
    if (head[0] === TRAILER_MARK) return yield field('trailer', at, 1, 'End of image');
    // Some programs leave the trailer out, and none misses it after a picture that stands alone.
    if (head.length === 0 && frames === 1 && !isAnimated) return;
    if (head.length === 0) throw file.cut('before its trailer').saving(saved);
    isAnimated ||= head.includes('NETSCAPE');
    const isImage = head[0] === IMAGE_MARK;
    if (!isImage && head[0] !== EXTENSION_MARK) throw file.broken(at, 'no block begins where one should');
    const [name, layout] = isImage ? [`frame[${frames++}]`, IMAGE] : (EXTENSIONS[head[1]!] ?? OTHER);
    offset = await endOfBlocks(file, at + (isImage ? IMAGE.size + paletteSize(head[9] ?? 0) + 1 : 2));
    const length = offset - at;
    const children = (): Part[] => layout.fields(`${name}.`, at, head.subarray(0, length));
    const kind = isImage ? 'frame' : 'block';
    yield clipped(file, { name, kind, offset: at, length, summary: describeSize(length), children });
    if (offset > file.size)
      throw file.cut(isImage ? `in frame ${frames}` : `in a ${name} block`, offset + 1).saving(saved);
  }
}

export const GIF: BinaryFormat = {
  name: 'GIF image',
  // A text that begins with the signature has no control character where the aspect ratio is.
  signature: /^GIF8[79]a(?=[^]{0,6}[\0-\x08])/,
  ending: /\0;$/,
  parts,
  check: (file) => endOfParts(parts(file)),
  async *salvage(file) {
    let end = 0;
    try {
      for await (const { kind, note, offset, length } of parts(file))
        if (kind === 'frame' && !note) end = offset + length;
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
    }
    yield* file.chunks(0, end);
    yield Uint8Array.of(TRAILER_MARK);
  },
};
