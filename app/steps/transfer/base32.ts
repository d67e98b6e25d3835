import { CHUNK_SIZE, piecesOf } from '../../bytes/chunks';
import { BASE32_DIGITS, Base32Reader, isUnlikeBase64, mayBeBase32 } from '../../formats/parse/base32';
import { code } from '../../formats/parse/reader';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';

/** Secrets for one-time passwords, onion addresses and the like are no longer. */
const LONGEST_TOKEN = 64;
const DIGITS = Uint8Array.from(BASE32_DIGITS, code);

export const toBase32: StepRunner = {
  async *run(input) {
    const output = new Uint8Array(2 * CHUNK_SIZE);
    let bits = 0;
    let bitCount = 0;
    function encode(piece: Uint8Array): number {
      let to = 0;
      for (const byte of piece) {
        bits = ((bits << 8) | byte) & 0xfff;
        for (bitCount += 8; bitCount >= 5;) output[to++] = DIGITS[(bits >> (bitCount -= 5)) & 31]!;
      }
      return to;
    }
    for await (const chunk of input) {
      for (const piece of piecesOf(chunk)) yield output.subarray(0, encode(piece));
    }
    // The padding that follows one, two, three or four bits left over.
    const padding = ['====', '=', '======', '==='][bitCount - 1];
    if (padding) yield Buffer.from(BASE32_DIGITS[(bits << (5 - bitCount)) & 31] + padding);
  },
};

export const fromBase32: StepRunner = {
  run: (input) => readSpelling(input, ({ from }) => new Base32Reader().read(from(0))),

  hint(sample) {
    const lines = sampleText(sample.bytes).split(/\r?\n|\r/);
    const width = lines[0]!.length;
    if (lines.slice(0, -1).some(({ length }) => length !== width) || lines.at(-1)!.length > width)
      return null;
    const text = lines.join('');
    if (!mayBeBase32(text, isWholeSample(sample))) return null;
    const isMixed = isUnlikeBase64(text) && /\d/.test(text) && /[G-Z]/.test(text);
    const isLong = text.length > LONGEST_TOKEN && width >= 60;
    return isMixed && (isLong || text.endsWith('==')) ? 'likely' : 'possible';
  },
};
