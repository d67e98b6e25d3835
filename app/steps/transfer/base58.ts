import { collect, type Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { foreignByteError, SPACES } from '../../formats/parse/reader';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import { describeSize, KIB } from '../../numbers';
import type { StepRunner } from '../step-runner';

const DIGITS = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
/** The whole is one number, so the work grows with the square of its length. */
const [MAX_BYTES, MAX_DIGITS] = [16 * KIB, 24 * KIB];
const MIN_DISTINCT_DIGITS = 10;

async function whole(input: Chunks, limit: number): Promise<Buffer> {
  const bytes = await collect(input, limit + 1);
  if (bytes.length <= limit) return Buffer.from(bytes);
  throw dataErrorAt(limit, `Base58 is for short values: this one passes ${describeSize(limit)}`);
}

/** Each zero that leads is written as a zero, in either base. */
function leadingZeros(digits: Iterable<number>): number {
  return [...digits, 1].findIndex((digit) => digit !== 0);
}

export const toBase58: StepRunner = {
  async *run(input) {
    const bytes = await whole(input, MAX_BYTES);
    let text = '';
    for (let number = BigInt(`0x0${bytes.toString('hex')}`); number > 0; number /= 58n)
      text = DIGITS[Number(number % 58n)] + text;
    yield Buffer.from('1'.repeat(leadingZeros(bytes)) + text);
  },
};

async function* decode(input: Chunks): AsyncGenerator<Uint8Array> {
  const digits = [...(await whole(input, MAX_DIGITS))].flatMap((byte, offset) => {
    const digit = DIGITS.indexOf(String.fromCharCode(byte));
    if (digit < 0 && !SPACES[byte]) throw foreignByteError(byte, offset, 'base58');
    return digit < 0 ? [] : [digit];
  });
  const number = digits.reduce((sum, digit) => 58n * sum + BigInt(digit), 0n);
  const hex = number > 0 ? number.toString(16) : '';
  yield Buffer.from('0'.repeat(2 * leadingZeros(digits) + (hex.length % 2)) + hex, 'hex');
}

export const fromBase58: StepRunner = {
  run: (input) => readSpelling(input, ({ from }) => decode(from(0))),

  hint(sample) {
    const text = sampleText(sample.bytes);
    if (!isWholeSample(sample) || text.length > MAX_DIGITS || !/^[1-9A-HJ-NP-Za-km-z]+$/.test(text))
      return null;
    return /[a-z]/.test(text) && /[A-Z]/.test(text) && new Set(text).size >= MIN_DISTINCT_DIGITS
      ? 'possible'
      : null;
  },
};
