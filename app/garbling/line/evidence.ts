import { ENCODINGS, type EncodingGroup } from '../../encodings/catalogue';
import { oddness, textCost } from '../../judge';
import { formatChain, formatMistake, type Chain } from '../chain';
import { CONTROLS_FOR_PUNCTUATION } from '../likely-mistakes';
import { isLegacy, isSelfEvident, isUtf16 } from '../undo-chain';
import {
  alphabetLetters,
  bytesOfIdeographs,
  changedCharacters,
  lettersIn,
  loneLetters,
} from './letter-counts';
import { tellingWords } from './odd-words';

/** Bits that a repair pays beyond its suspects' costs. */
const TOLL = {
  /** The models know some languages poorly, and their small errors must not add up over a long text. */
  changedCharacter: 0.75,
  /** Odd text can always be made a little less odd. That is no repair, so each bit of oddness left counts twice more. */
  oddnessLeft: 2,
  /** `ÄÖÜ`: a few letters spell something in one page or another. For each byte short of `ENOUGH_BYTES`. */
  missingByte: 3.5,
  /** `¼½¾`, `├─┤`: signs that stand apart from any word are likely to be meant. */
  onlySigns: 14,
  /** `Çheck` to `«heck`: misreading turns letters into signs far more often than the other way. */
  letterToSign: 4,
  /** A table of letters, as in a keyboard layout, has no words to judge. For each letter after the first. */
  loneLetter: 9,
  /** `àáâãäå` is an alphabet, and is one in other pages too. For each of its letters. */
  alphabetLetter: 12,
  /** Letting characters go makes any page fit. */
  lostCharacter: 14,
  /** `Å²`, `Рё`: one or two UTF-8 sequences do occur by chance. By the number of continuation bytes. */
  fewSequences: [0, 13, 8, 3],
};
const ENOUGH_BYTES = 8;

/** How the commonest sequences begin in Windows-1252. Sound text has none of them. */
const TELLTALE = /[ÃÂ]|â[€„‚]|ï»|ðŸ/;
const SIGN_IN_WORD = /(?![\0-\x7f])\p{L}|\p{L}[^\0-\x7f]|[^\0-\x7f]\p{L}|[\0\x80-\x9f]/u;

/** The repaired text is judged in the languages of the page that it was first written in. */
export function originOf(chain: Chain): EncodingGroup {
  return ENCODINGS[chain[0]!.written].group;
}

export function mendsOnlyControls(chain: Chain): boolean {
  return formatChain(chain) === formatMistake(CONTROLS_FOR_PUNCTUATION);
}

/** The bits that speak against `before` having been `after`, beyond the cost of the chain's suspects. */
export function doubtToll(before: string, after: string, chain: Chain): number {
  const isByChance = isSelfEvident(chain.at(-1)!) && !TELLTALE.test(before);
  const chance = isByChance ? chanceToll(after) : 0;
  if (chain.every(isSelfEvident)) return chance;
  if (mendsOnlyControls(chain)) return 0;
  const changed = chain.some(isLegacy) ? changedCharacters(before, after) : 0;
  const bytes = Math.max(before.length, after.length, bytesOfIdeographs(before));
  const losesLetters = before.length === after.length && lettersIn(after) < lettersIn(before);
  return (
    chance +
    changed * TOLL.changedCharacter +
    oddnessLeft(after, chain) * TOLL.oddnessLeft +
    Math.max(0, ENOUGH_BYTES - bytes) * TOLL.missingByte +
    (SIGN_IN_WORD.test(before) ? 0 : TOLL.onlySigns) +
    (losesLetters ? TOLL.letterToSign : 0) +
    Math.max(0, loneLetters(before) - 1) * TOLL.loneLetter +
    alphabetLetters(before) * TOLL.alphabetLetter +
    (after.split('\ufffd').length - 1) * TOLL.lostCharacter
  );
}

/** Of the words that the repair made. The sound ASCII around them must not vouch for them. */
function oddnessLeft(after: string, chain: Chain): number {
  const isAllMade = chain.some(({ written, read }) => isUtf16(written) || isUtf16(read));
  const made = isAllMade
    ? after
    : tellingWords(after)
        .map(({ start, end }) => after.slice(start, end))
        .join(' ');
  return Math.max(0, oddness(made, textCost(made, originOf(chain))));
}

/** Each continuation byte is a coincidence that sound text would need. The same sequence again is not another. */
function chanceToll(repaired: string): number {
  const continuationBytes = (characters: string[]): number =>
    Buffer.byteLength(characters.join('')) - characters.length;
  const distinct = continuationBytes([...new Set(repaired)]);
  const toll = TOLL.fewSequences[distinct];
  return toll ? (toll * continuationBytes([...repaired])) / distinct : 0;
}
