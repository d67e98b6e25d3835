import { decodeLoosely } from '../strings';
import type { Suspect } from './disguises';
import { alignedExcerpts, tellingExcerpts } from './excerpts';
import { judge, oddnessBeyondAscii, textToJudge } from './judged-text';
import { WIDE_ENCODINGS } from './priors';
import { DECLARED_BONUS, rankByteReadings, rankReadings, type Reading } from './readings';
import { sizeOf, type Piece } from './sample';
import { declaredEncoding, type Structure } from './structure';
import { BINARY, rankedVerdict, type Verdict } from './verdict';
import { unitSizeOf, type EncodingName } from '../catalogue';

/** Bits of oddness for each byte, past which the best reading is still no text. Random bytes give about twice this. */
const MAX_ODDNESS = { wide: 2, byteWise: 3.5 };
/** Random data has half its bytes high. Far fewer means text with something odd in it. */
const MIN_HIGH_SHARE_OF_NOISE = 0.25;

/** Bits against an encoding that looks like ASCII, for each excerpt, so that many doubtful ones prove nothing. */
const DOUBT_OF_EACH_EXCERPT = 4;
/** However badly it reads, ASCII costs no more for each byte than a random key or a number would. */
const MAX_ASCII_COST = 7.5;
/** Bits by which valid UTF-8 starts ahead. */
const UTF8_LEAD = 8;
const MAX_ODDNESS_OF_RIVAL = 10;

/** Among the encodings whose unit is a byte. */
export async function byteWiseVerdict(sample: readonly Piece[], structure: Structure): Promise<Verdict> {
  const excerpts = tellingExcerpts(sample);
  const readings = await rankByteReadings(excerpts, declaredEncoding(sample[0]!.bytes));
  const isNoise =
    structure.high > structure.size * MIN_HIGH_SHARE_OF_NOISE &&
    readings[0]!.oddness > MAX_ODDNESS.byteWise * (sizeOf(excerpts) + 4);
  if (isNoise) return BINARY;
  const { texts, encoding } = readings[0]!;
  // UTF-8 wins by its structure, however garbled the text in it.
  return rankedVerdict(
    excerpts,
    readings,
    encoding === 'utf-8' ? undefined : oddnessBeyondAscii(texts, encoding),
  );
}

/** For a few bytes that are valid UTF-8. UTF-8 stays first, but with its rivals where one reads far better; else null. */
export async function shortUtf8Verdict(sample: readonly Piece[]): Promise<Verdict | null> {
  const excerpts = tellingExcerpts(sample);
  const readings = await rankByteReadings(excerpts, declaredEncoding(sample[0]!.bytes));
  const utf8 = rankReadings(excerpts, ['utf-8'])[0]!;
  const rivals = readings.filter(({ encoding }) => encoding !== 'utf-8');
  const { cost, texts, encoding } = rivals[0]!;
  // Faces and formulas are odd in UTF-8, but they are no words in any other encoding either.
  if (cost > utf8.cost - UTF8_LEAD || oddnessBeyondAscii(texts, encoding) > MAX_ODDNESS_OF_RIVAL) return null;
  return rankedVerdict(excerpts, [{ ...utf8, cost }, ...rivals]);
}

/** Null where the bytes are plainly the ASCII that they seem to be. */
export function disguisedVerdict(head: Piece, suspects: readonly Suspect[]): Verdict | null {
  for (const { encoding, excerpts, handicap } of suspects) {
    const [ascii, other] = [readingOf(excerpts, 'ascii'), readingOf(excerpts, encoding)];
    ascii.cost = Math.min(ascii.cost, MAX_ASCII_COST * (sizeOf(excerpts) + excerpts.length));
    // Base64 and other gibberish read badly both ways, so reading less badly is not enough.
    other.cost += Math.max(0, other.oddness) + handicap + DOUBT_OF_EACH_EXCERPT * excerpts.length;
    if (declaredEncoding(head.bytes) === encoding) other.cost -= DECLARED_BONUS;
    if (other.cost >= ascii.cost) continue;
    const verdict = rankedVerdict(excerpts, [other, ascii]);
    if (!verdict.ambiguous) return verdict;
    // In a close call the bytes are left as they are.
    return rankedVerdict(excerpts, [{ ...ascii, cost: other.cost }, other]);
  }
  return null;
}

function readingOf(excerpts: readonly Piece[], encoding: EncodingName): Reading {
  // An excerpt may end inside a character.
  const texts = excerpts.map(({ bytes }) => decodeLoosely(bytes, encoding).text.replace(/\ufffd$/, ''));
  return { encoding, texts, ...judge(textToJudge(texts, encoding), encoding) };
}

/** UTF-16 or UTF-32 without a BOM, where one reads as text, and better than `rival` does. */
export function wideVerdict(sample: readonly Piece[], rival: Verdict): Verdict | null {
  const excerpts = alignedExcerpts(sample);
  const readings = rankReadings(
    excerpts,
    rival.encoding ? [...WIDE_ENCODINGS, rival.encoding] : WIDE_ENCODINGS,
  );
  return isWideText(readings[0]!, sizeOf(excerpts)) ? rankedVerdict(excerpts, readings) : null;
}

function isWideText({ encoding, texts, oddness }: Reading, size: number): boolean {
  const text = texts.map((text) => text.replace(/\0{4,}|\0{0,3}\ufffd?$/g, '')).join('');
  // Tables of numbers read as controls, or as one character over and over.
  const controls = text.replace(/[^\0-\x08\x0e-\x1a\x1c-\x1f\x7f-\x9f\ufffd\uffff]+/g, '').length;
  const isVaried = text.length < 8 || new Set(text).size > 2;
  const width = unitSizeOf(encoding);
  const maxOddness = MAX_ODDNESS.wide * Math.min(size, 2 * text.length);
  return width > 1 && text.length > 1 && isVaried && controls <= text.length / 16 && oddness <= maxOddness;
}
