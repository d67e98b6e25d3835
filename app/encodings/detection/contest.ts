import { alignedExcerpts, tellingExcerpts } from './excerpts';
import { WIDE_ENCODINGS } from './priors';
import { rankByteReadings, rankReadings, type Reading } from './readings';
import { sizeOf, type Piece } from './sample';
import { declaredEncoding, type Structure } from './structure';
import { BINARY, rankedVerdict, type Verdict } from './verdict';
import { unitSizeOf } from '../catalogue';

/** Bits of oddness for each byte, past which the best reading is still no text. Random bytes give about twice this. */
const MAX_ODDNESS = { wide: 2, byteWise: 3.5 };
/** Random data has half its bytes high. Far fewer means text with something odd in it. */
const MIN_HIGH_SHARE_OF_NOISE = 0.25;

/** Among the encodings whose unit is a byte. */
export async function byteWiseVerdict(sample: readonly Piece[], structure: Structure): Promise<Verdict> {
  const excerpts = tellingExcerpts(sample);
  const readings = await rankByteReadings(excerpts, declaredEncoding(sample[0]!.bytes));
  const isNoise =
    structure.high > structure.size * MIN_HIGH_SHARE_OF_NOISE &&
    readings[0]!.oddness > MAX_ODDNESS.byteWise * (sizeOf(excerpts) + 4);
  return isNoise ? BINARY : rankedVerdict(excerpts, readings);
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
