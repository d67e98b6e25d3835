import { MAX_CONTAINERS } from '../../../limits';
import { describeSize } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { asFlags, asText, clipped, Layout, textOf } from '../layout';

const START = { id: [4, asText], size: 4 } as const;
const PLAIN = new Layout('little', START);
const LIST = new Layout('little', { ...START, type: [4, asText] });
const lessOne = [3, (value: number): string => String(value + 1)] as const;
const LAYOUTS: Record<string, Layout> = {
  RIFF: LIST,
  LIST,
  fmt: new Layout('little', {
    ...START,
    format: [2, { 1: 'PCM', 3: 'floating point', 6: 'A-law', 7: 'µ-law', 0xfffe: 'extensible' }],
    channels: 2,
    sampleRate: 4,
    bytesPerSecond: 4,
    blockSize: 2,
    bitsPerSample: 2,
  }),
  VP8X: new Layout('little', { ...START, flags: [4, asFlags], width: lessOne, height: lessOne }),
};

async function* chunksIn(
  file: BinaryFile,
  prefix: string,
  start: number,
  end: number,
  depth: number,
): AsyncGenerator<Part> {
  for (let next = start; next + PLAIN.size <= Math.min(end, file.size);) {
    const offset = next;
    const length = PLAIN.size + PLAIN.read(await file.peek(offset, PLAIN.size)).size;
    const head = await file.peek(offset, Math.min(length, 256));
    const id = head.toString('latin1', 0, 4).trim();
    if (!/^[ -~]+$/.test(id)) throw file.broken(offset, 'no chunk begins where one should');
    const [name, layout] = [prefix + id, LAYOUTS[id] ?? PLAIN];
    const isText = /^I[A-Z]{3}$/.test(id) && id !== 'ICCP';
    const summary =
      layout === LIST || isText
        ? textOf(head.subarray(8, isText ? undefined : 12))
        : describeSize(length - 8);
    async function* children(): AsyncGenerator<Part> {
      yield* layout.fields(`${name}.`, offset, head);
      if (layout === LIST && depth < MAX_CONTAINERS)
        yield* chunksIn(file, `${name}.`, offset + LIST.size, Math.min(end, offset + length), depth + 1);
    }
    yield clipped(file, { name, kind: 'chunk', offset, length, summary, children });
    next += length + (length % 2);
  }
}

export const RIFF: BinaryFormat = {
  name: 'RIFF file',
  signature: /^RIFF(?=[^]{0,15}[\0-\x08])[^]{4}[A-Z][\w ]{3}/,
  async *parts(file) {
    const [{ size }, header] = await LIST.record(file, 'header', 0);
    yield { ...header, summary: await file.text(8, 4) };
    yield* chunksIn(file, '', LIST.size, size + PLAIN.size, 0);
  },
};
