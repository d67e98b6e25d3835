import { CHUNK_SIZE, piecesOf } from '../../bytes/chunks';
import { PercentReader } from '../../formats/parse/percent';
import { code } from '../../formats/parse/reader';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';
import { writeEscape } from './escape';

type PercentArguments = { style: 'url' | 'form' };

/** All that RFC 3986 leaves unreserved, which is less than `encodeURIComponent` spares. */
const UNRESERVED = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.~-]/.test(String.fromCharCode(byte))),
);
const [PERCENT, PLUS, SPACE] = [code('%'), code('+'), code(' ')];

export const toPercent: StepRunner<PercentArguments> = {
  async *run(input, { style }) {
    const output = new Uint8Array(3 * CHUNK_SIZE);
    function escape(piece: Uint8Array): number {
      let to = 0;
      for (const byte of piece) {
        if (UNRESERVED[byte]) output[to++] = byte;
        else if (byte === SPACE && style === 'form') output[to++] = PLUS;
        else to = writeEscape(PERCENT, byte, output, to);
      }
      return to;
    }
    for await (const chunk of input) {
      for (const piece of piecesOf(chunk)) yield output.subarray(0, escape(piece));
    }
  },
};

export const fromPercent: StepRunner<PercentArguments> = {
  run: (input, { style }) =>
    readSpelling(input, ({ from }) => new PercentReader(style === 'form').read(from(0))),

  hint(sample) {
    const text = sampleText(sample.bytes).replace(isWholeSample(sample) ? /^$/ : /%.?$/, '');
    // A whole URL or query is meant to hold escapes, and decoding them would change what it says.
    if (!/^[\w.~%!*'()+/-]+={0,2}$/.test(text) || /%(?![\da-f]{2})/i.test(text)) return null;
    // So is a path, but base64 may start with a slash too.
    if (/^(?:[\w-]+(?:\.[\w-]+)+)?\//.test(text) && /%(?!2B|3D|0[AD])/i.test(text)) return null;
    const escapes = text.split('%').length - 1;
    // In long base64, the only escape may be the padding at its end.
    if (escapes === 0 && !sample.bytes.includes(PERCENT)) return null;
    return escapes >= 4 && escapes * 6 >= text.length ? 'likely' : 'possible';
  },
};
