import { toHexDigits } from '../../bytes/digits';
import { mayBeSwappedWords } from '../../formats/parse/dump';
import { HexReader } from '../../formats/parse/hex';
import { isWholeSample, readSpelling, sampleHead, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';

/** In bytes. Object ids, UUIDs and digests are values in their own right, not wrappings. */
const IDENTIFIER_SIZES = [16, 20, 24, 28, 32, 48, 64];
const LONGEST_NUMBER = 16;
const SHORTEST_SPACED = 4;
/** A mark says that these are bytes, however few: one for all the digits, or one for each byte. */
const MARKED_BYTES = /^(?:(?:0x|\\\\?x)[\da-f]+|(?:(?:0x|\\x)[\da-f]{2}[\s,]*)+)$/i;
const ODD_DIGITS = /^(?:0x|\\+x)[\da-f](?:[\da-f]{2})*$/i;
/** A value to a line, as a query gives them. Joined, they would be one that never was. */
const MARKED_ROWS = /^(?:0x|\\+x)[\da-f]{4,}\s*\n\s*(?:0x|\\+x)/i;

export const toHex: StepRunner = { run: (input) => toHexDigits(input) };

export const fromHex: StepRunner = {
  run: (input) => readSpelling(input, ({ from }) => new HexReader().read(from(0))),

  hint(sample) {
    const text = sampleText(sample.bytes);
    if (MARKED_BYTES.test(text)) return isWholeSample(sample) && ODD_DIGITS.test(text) ? null : 'likely';
    if (MARKED_ROWS.test(text) || mayBeSwappedWords(sampleHead(sample.bytes))) return null;
    const groups = text.split(/(?:[\s,:;\\$-]|\xc2\xa0)+/).filter((group) => group !== '');
    if (!isWholeSample(sample) && groups.length > 1) groups.pop();
    const isCut = !isWholeSample(sample) && groups.length === 1;
    const bare = groups.map((group) => group.replace(/^0?x/i, ''));
    const digits = bare.join('');
    if (!/^[\da-f]+$/i.test(digits) || (digits.length % 2 === 1 && !isCut)) return null;
    const width = bare[0]!.length;
    if (
      bare.some((group, index) => (index < bare.length - 1 ? group.length !== width : group.length > width))
    )
      return null;
    if (width % 2 === 1 && width < 2 * LONGEST_NUMBER && bare.length > 1) return null;

    const size = digits.length / 2;
    const isPrefixed = bare[0] !== groups[0];
    if (!isPrefixed && !/[a-f]/i.test(digits)) return 'possible';
    if (width === 2 && !/[:-]/.test(text)) return size >= SHORTEST_SPACED ? 'likely' : 'possible';
    // A column of ids has a full last line, and an id in each.
    const isColumn =
      width > 2 && bare.length > 1 && bare.at(-1)!.length === width && width !== 60 && width < 76;
    if (isColumn || (isPrefixed && bare.length > 1 && bare[1] !== groups[1])) return 'possible';
    const isNumber = size <= LONGEST_NUMBER;
    return isNumber || IDENTIFIER_SIZES.includes(size) ? 'possible' : 'likely';
  },
};
