import { CHUNK_SIZE } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { ByteReader, code, foreignByteError, SPACES } from '../../formats/parse/reader';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';
import { inGroups, inSmallPieces } from './groups';

const [FIRST, LAST, ZEROS, TILDE, CLOSE] = [code('!'), code('u'), code('z'), code('~'), code('>')];
const MIN_DISTINCT_DIGITS = 12;

export const toAscii85: StepRunner = {
  async *run(input) {
    const output = new Uint8Array(2 * CHUNK_SIZE);
    yield Buffer.from('<~');
    for await (const bytes of inGroups(input, 4)) {
      let to = 0;
      for (let at = 0; at < bytes.length; at += 4) {
        let group = 0;
        for (let index = 0; index < 4; index++) group = 256 * group + (bytes[at + index] ?? 0);
        const size = Math.min(4, bytes.length - at);
        if (group === 0 && size === 4) {
          output[to++] = ZEROS;
          continue;
        }
        for (let index = 4; index >= 0; index--, group = Math.floor(group / 85))
          output[to + index] = FIRST + (group % 85);
        to += size + 1;
      }
      yield output.subarray(0, to);
    }
    yield Buffer.from('~>');
  },
};

/** Adobe's kind, after its opening mark. */
class Ascii85Reader extends ByteReader {
  private group = 0;
  private count = 0;
  private place: 'digits' | 'closing' | 'closed' = 'digits';

  constructor(private readonly isOpened: boolean) {
    super();
  }

  protected take(byte: number): void {
    if (SPACES[byte]) return;
    const isInDigits = this.place === 'digits';
    if (isInDigits && byte >= FIRST && byte <= LAST) {
      this.group = 85 * this.group + byte - FIRST;
      if (++this.count === 5) this.emitGroup();
    } else if (isInDigits && byte === ZEROS && this.count === 0) {
      this.count = 5;
      this.emitGroup();
    } else if (isInDigits && byte === TILDE) this.place = 'closing';
    else if (this.place === 'closing' && byte === CLOSE) this.place = 'closed';
    else throw foreignByteError(byte, this.offset, 'ascii85');
  }

  protected finish(): void {
    if (this.place !== 'closed' && (this.isOpened || this.place === 'closing'))
      throw dataErrorAt(this.offset, 'The ascii85 is cut short: its closing ~> is missing');
    if (this.count === 1)
      throw dataErrorAt(
        this.offset,
        'The ascii85 has a character too many or too few: it ends inside a byte',
      );
    if (this.count > 0) this.emitGroup();
  }

  private emitGroup(): void {
    for (let missing = this.count; missing < 5; missing++) this.group = 85 * this.group + 84;
    if (this.group >= 2 ** 32)
      throw dataErrorAt(this.offset, 'Not ascii85: a group is too large for four bytes');
    for (let index = 1; index < this.count; index++) this.emit(this.group >>> (32 - 8 * index));
    this.group = this.count = 0;
  }
}

export const fromAscii85: StepRunner = {
  run: (input) =>
    readSpelling(input, ({ head, from }) => {
      const start = /^\s*<~/.exec(head)?.[0].length ?? 0;
      // A `z` gives four bytes.
      return new Ascii85Reader(start > 0).read(inSmallPieces(from(start), 4), start);
    }),

  hint(sample) {
    const text = sampleText(sample.bytes);
    const [, opening, digits, closing] = /^(<~)?([!-uz\r\n]+)(~>)?$/.exec(text) ?? [];
    if (digits === undefined) return null;
    if (opening && (closing || !isWholeSample(sample))) return digits.length >= 10 ? 'likely' : 'possible';
    // Unmarked, it is told from hex and base64 by its punctuation, and from a ruler by its variety.
    const isVaried = /[^\w\s+/=-]/.test(digits) && new Set(digits).size >= MIN_DISTINCT_DIGITS;
    return isVaried ? 'possible' : null;
  },
};
