import { isUtf8 } from 'node:buffer';
import { memorySource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { textCost } from '../../judge';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { detectEncoding, type EncodingCandidate } from '../detection';
import { INVALID_SEQUENCE } from '../detection/shortlist';
import { decodeLoosely, tryEncode } from '../strings';
import { continuationBytesIn, mayMixWithUtf8, wordsIn, type Word } from './words';

export interface Mixture {
  legacy: EncodingName;
  /** That `legacy` is the right code page, from 0 to 1. */
  confidence: number;
}

/** In bits: how unusual a second encoding is in a short text. Each doubling of the words gives chance one more. */
const SURPRISE = 8;
/** In bits, over a plain letter in the same place. The letters of a word cost less, stray bytes more. */
const MAX_LETTER_COST = 14;
/** With fewer non-ASCII bytes than this, some rare code page makes sense of any damage. */
const MIN_BYTES_FOR_RARE_PAGE = 8;
/** Both parts of a text tend to be in the same languages, so each letter of the UTF-8 that a page has makes it likelier. */
const SAME_LETTER_ODDS = 10;
const MAX_TELLING_LETTERS = 2;
/** No text in a code page has this many by chance, and nothing invalid. */
const PROOF_OF_UTF8 = 10;
const CONTEXT_LENGTH = 120;
const MAX_REMEMBERED_WORDS = 4096;

const NON_ASCII = /[^\0-\x7f]/g;

/** Null where the lines that are not UTF-8 look like damage, or the words that are look like chance. */
export async function judgeMixture(
  legacyLines: readonly Uint8Array[],
  legacyWordCount: number,
  utf8Words: readonly Uint8Array[],
  isMainlyUtf8: boolean,
): Promise<Mixture | null> {
  const bytes = Buffer.concat(legacyLines);
  const { candidates } = await detectEncoding(memorySource(bytes));
  const mixture = likeliestPage(candidates, decodeLoosely(Buffer.concat(utf8Words), 'utf-8').text);
  if (!mixture) return null;
  const { legacy } = mixture;
  if (isMainlyUtf8) return readsAsText(legacyLines, legacy) ? mixture : null;
  const context = decodeLoosely(bytes, legacy).text.slice(0, CONTEXT_LENGTH);
  const evidence = utf8Words.map((word) => bitsForUtf8(word, legacy, `${context} `));
  // Words that read better in the code page are no evidence of UTF-8, but show how often chance makes some.
  const surprise = SURPRISE + Math.log2(legacyWordCount);
  const total = evidence.reduce((sum, bits) => sum + bits, 0);
  return Math.max(total, Math.max(...evidence) - surprise) > surprise ? mixture : null;
}

function likeliestPage(candidates: readonly EncodingCandidate[], utf8Text: string): Mixture | null {
  const letters = [...new Set(utf8Text.match(/(?![\0-\x7f])\p{L}/gu))];
  const oddsFor = (encoding: EncodingName): number => {
    const lacking = letters.filter((letter) => !tryEncode(letter, encoding)).length;
    return SAME_LETTER_ODDS ** Math.max(0, Math.min(letters.length, MAX_TELLING_LETTERS) - lacking);
  };
  const rated = candidates.map(({ encoding, confidence }) => ({
    legacy: encoding,
    odds: confidence * oddsFor(encoding),
  }));
  const unknown = Math.max(0, 1 - candidates.reduce((sum, { confidence }) => sum + confidence, 0));
  const [best] = rated.sort((a, b) => b.odds - a.odds);
  if (!best || best.legacy === 'utf-8' || !mayMixWithUtf8(best.legacy)) return null;
  return {
    legacy: best.legacy,
    confidence: best.odds / rated.reduce((sum, { odds }) => sum + odds, unknown),
  };
}

function readsAsText(lines: readonly Uint8Array[], encoding: EncodingName): boolean {
  const isScant = Buffer.concat(lines).filter((byte) => byte >= 0x80).length < MIN_BYTES_FOR_RARE_PAGE;
  if (isScant && !encoding.startsWith('windows-')) return false;
  const isText = (line: Uint8Array): boolean => {
    const text = decodeLoosely(line, encoding).text.replaceAll('’', "'");
    const allowance = MAX_LETTER_COST * (text.match(NON_ASCII)?.length ?? 0);
    return textCost(text) <= textCost(text.replace(NON_ASCII, 'e')) + allowance;
  };
  return lines.filter(isText).length * 2 > lines.length;
}

/** By how much a word reads better as UTF-8 than in the code page. */
function bitsForUtf8(word: Uint8Array, legacy: EncodingName, context = ''): number {
  const { text: asLegacy, invalid, truncated } = decodeLoosely(word, legacy);
  if (invalid + truncated > 0) return INVALID_SEQUENCE * (invalid + truncated);
  const asUtf8 = decodeLoosely(word, 'utf-8').text;
  // One ideograph in seven is a valid sequence, and the Greek or Latin letter that it spells is always the cheaper.
  const isIdeographs =
    ENCODINGS[legacy].family === 'multi-byte' && !/[A-Za-z]{2}|[\u0800-\uffff]/.test(asUtf8);
  const chance = isIdeographs ? 2 * SURPRISE : 0;
  return textCost(context + asLegacy) - textCost(context + asUtf8) - chance;
}

/** Tells the UTF-8 words of a mixed text from those in its code page. */
export class MixedWords {
  private readonly remembered = new Map<string, boolean>();

  constructor(private readonly legacy: EncodingName) {}

  /** The words of a line, with `isValidUtf8` left true only for those that are meant as UTF-8. */
  of(bytes: Uint8Array, start: number, end: number): Word[] {
    const words = wordsIn(bytes, start, end);
    const line = bytes.subarray(start, end);
    if (words.length === 0 || (isUtf8(line) && continuationBytesIn(line) >= PROOF_OF_UTF8)) return words;
    for (const word of words) word.isValidUtf8 &&= this.readsAsUtf8(bytes.subarray(word.start, word.end));
    return words;
  }

  private readsAsUtf8(word: Uint8Array): boolean {
    if (continuationBytesIn(word) >= PROOF_OF_UTF8) return true;
    if (this.remembered.size === MAX_REMEMBERED_WORDS) this.remembered.clear();
    const key = asLatin1(word);
    if (!this.remembered.has(key)) this.remembered.set(key, bitsForUtf8(word, this.legacy) > 0);
    return this.remembered.get(key)!;
  }
}
