import type { EncodingName } from '../catalogue';
import { decodeLoosely } from '../strings';
import type { Reading } from './readings';
import type { Piece } from './sample';

export interface EncodingCandidate {
  encoding: EncodingName;
  /** From 0 to 1. What the candidates leave of 1 is the chance that none of them is right. */
  confidence: number;
  /** A few words, from a place where this candidate and the best differ. */
  preview: string;
  previewOffset: number;
}

export interface Verdict {
  /** Null for binary data. `ascii` where everything sampled is ASCII. */
  encoding: EncodingName | null;
  /** Best first. No two read the sample alike. */
  candidates: EncodingCandidate[];
  /** The first candidate is too uncertain to act on unasked. There is then always a second. */
  ambiguous: boolean;
}

export const BINARY: Verdict = { encoding: null, candidates: [], ambiguous: false };

const MAX_CANDIDATES = 6;
const PREVIEW_SIZE = 160;
// `build/detection-accuracy.ts` shows how well the next three fit.
/** The judge is surer of itself than it should be: it takes this many of its bits to double the odds. */
const BITS_PER_DOUBLING = 1.9;
/** The oddness at which the best reading is as likely wrong as right, and what doubles the odds against it. */
const POOR_READING = { evenAt: 20, bitsPerDoubling: 4.25, maxDoublings: 4 };
const AMBIGUOUS_BELOW = 0.95;

/** For an encoding that the bytes' structure proves. */
export function certainVerdict(encoding: EncodingName, { offset, bytes }: Piece): Verdict {
  const { text, truncated } = decodeLoosely(bytes.subarray(0, PREVIEW_SIZE), encoding);
  const preview = truncated ? text.slice(0, -1) : text;
  return {
    encoding,
    candidates: [{ encoding, confidence: 1, preview, previewOffset: offset }],
    ambiguous: false,
  };
}

/** With the `oddness` of what the best reading has beyond ASCII, allows for an encoding that is not among them. */
export function rankedVerdict(
  excerpts: readonly Piece[],
  ranked: readonly Reading[],
  oddness = -Infinity,
): Verdict {
  const readings = ranked.slice(0, MAX_CANDIDATES);
  const best = readings[0]!;
  const odds = readings.map(({ cost }) => 2 ** ((best.cost - cost) / BITS_PER_DOUBLING));
  const { evenAt, bitsPerDoubling, maxDoublings } = POOR_READING;
  const oddsOfNone = 2 ** Math.min(maxDoublings, (oddness - evenAt) / bitsPerDoubling);
  const total = odds.reduce((sum, each) => sum + each, oddsOfNone);
  const differs = (reading: Reading, place: number): boolean => reading.texts[place] !== best.texts[place];
  const firstDifference = (reading: Reading): number =>
    Math.max(
      0,
      excerpts.findIndex((_, place) => differs(reading, place)),
    );
  // Previews are easiest to compare when they show the same place.
  const shared = firstDifference(readings[1] ?? best);
  return {
    encoding: best.encoding,
    ambiguous: readings.length > 1 && odds[0]! / total < AMBIGUOUS_BELOW,
    candidates: readings.map((reading, rank) => {
      const place = reading === best || differs(reading, shared) ? shared : firstDifference(reading);
      return {
        encoding: reading.encoding,
        confidence: Math.round((1000 * odds[rank]!) / total) / 1000,
        preview: reading.texts[place]!,
        previewOffset: excerpts[place]!.offset,
      };
    }),
  };
}
