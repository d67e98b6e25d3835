import { asLatin1 } from '../../bytes/views';
import { partOf, sizeOf, type Piece } from './sample';

/** The judge needs no more than this, and its time is the user's wait. */
const BUDGET = 1200;
const WIDE_EXCERPT_SIZE = 320;
const MAX_WIDE_EXCERPTS = 4;

/**
 * A line, or a few words of a long one. No encoding but the wide ones uses a byte below 0x30 inside a character,
 * so cutting at one is safe.
 */
const PHRASE = /[^\0\n\r]{40,160}?(?=[\0-\x2f])|[^\0\n\r]{1,160}/g;
const EBCDIC_SPACE = 0x40;
const WORD = /[\x40-\xff]+/g;

/**
 * The phrases that tell encodings apart: one for each telling byte value in the sample, since two pages may differ in
 * a single one, then as many with new words as the budget allows. Repeats are no further evidence.
 */
export function tellingExcerpts(sample: readonly Piece[]): Piece[] {
  const lowest = lowestTellingByte(sample);
  const telling = new RegExp(`[${String.fromCharCode(lowest)}-\xff]`);
  const phrases = sample.flatMap((piece) => phrasesWith(telling, piece));
  const chosen = new Set<Piece>();
  const valuesSeen = new Uint8Array(256).fill(1, 0, lowest);
  const wordsSeen = new Set<string>();
  const wordsOf = ({ bytes }: Piece): string[] =>
    (asLatin1(bytes).match(WORD) ?? []).filter((word) => telling.test(word));
  const choose = (phrase: Piece): void => {
    chosen.add(phrase);
    for (const byte of phrase.bytes) valuesSeen[byte] = 1;
    for (const word of wordsOf(phrase)) wordsSeen.add(word);
  };

  for (const phrase of phrases) if (phrase.bytes.some((byte) => !valuesSeen[byte])) choose(phrase);
  let size = sizeOf([...chosen]);
  for (const phrase of phrases) {
    if (size >= BUDGET) break;
    if (wordsOf(phrase).every((word) => wordsSeen.has(word))) continue;
    choose(phrase);
    size += phrase.bytes.length;
  }
  return phrases.filter((phrase) => chosen.has(phrase));
}

/** Most pages differ only in their high bytes. EBCDIC has neither ASCII's space nor its LF, and differs lower down. */
function lowestTellingByte(sample: readonly Piece[]): number {
  const has = (byte: number): boolean => sample.some(({ bytes }) => bytes.includes(byte));
  return !has(0x20) && !has(0x0a) && has(EBCDIC_SPACE) ? EBCDIC_SPACE + 1 : 0x80;
}

function phrasesWith(telling: RegExp, piece: Piece): Piece[] {
  const text = asLatin1(piece.bytes);
  const phrases: Piece[] = [];
  for (const { 0: phrase, index } of text.matchAll(PHRASE)) {
    if (!telling.test(phrase)) continue;
    const end = index + phrase.length;
    const isWhole = (index > 0 || piece.offset === 0) && !(text[index - 1]! >= '\x80' && phrase[0]! >= '0');
    // One that may start inside a character would mislead, but is better than nothing.
    if (isWhole || phrases.length === 0) phrases.push(partOf(piece, index, end));
  }
  return phrases;
}

/** Stretches that are not padding, cut on multiples of four so that UTF-16 and UTF-32 can read them. */
export function alignedExcerpts(sample: readonly Piece[]): Piece[] {
  const excerpts = sample.flatMap((piece) => {
    const first = piece.bytes.findIndex((byte) => byte !== 0);
    const start = first - (first % 4);
    return first < 0 ? [] : [partOf(piece, start, start + WIDE_EXCERPT_SIZE)];
  });
  const stride = Math.ceil(excerpts.length / MAX_WIDE_EXCERPTS);
  return excerpts.filter((_, index) => index % stride === 0);
}
