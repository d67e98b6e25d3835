import type { Suspect } from '../likely-mistakes';
import { isSelfEvident } from '../undo-chain';
import { evidenceFor } from './evidence';
import { probabilitiesOf } from './network';
import { isPlainlySound, oddestStretch, TELLING } from './odd-words';
import type { Reading } from './reading';
import { searchReadings } from './search-readings';
import { NETWORK } from './weights.generated';

export interface RatedReading extends Reading {
  /** How often a reading with such evidence is exactly right, from 0 to 1. */
  confidence: number;
  /** The same for what it changes, whatever else in the text may be garbled. */
  confidenceInChanges: number;
  /** In bits: its odds against the text as it stands. */
  gain: number;
}

export interface Ranking {
  /** Best first. */
  readings: readonly RatedReading[];
  /** How often such a text is meant as it stands. What is left to 1 is garbled in a way that no reading undoes. */
  soundness: number;
}

/** To spoil sound text is worse than to leave garbled text, so a repair must be this much likelier. */
const MIN_ODDS_AGAINST_SOUND = 7;
const MAX_SOUNDNESS_IF_PROVED = 0.02;
/** Below this the guesses are so many that the result is invented. */
const MIN_CONFIDENCE_IF_PROVED = 0.15;
/** In bits. */
const MAX_GAIN = 40;
const MAX_RECENT = 4;

export function readingsWorthWeighing(text: string, suspects: readonly Suspect[]): Reading[] {
  return !TELLING.test(text) || isPlainlySound(text) ? [] : searchReadings(text, suspects);
}

/** A text of one line is asked about as a whole, as a line and as a field, and again once it is repaired. */
const recent: { text: string; suspects: readonly Suspect[]; ranking: Ranking }[] = [];

export function rankReadings(text: string, suspects: readonly Suspect[]): Ranking {
  const known = recent.find((each) => each.suspects === suspects && each.text === text);
  if (known) return known.ranking;
  const ranking = rankAfresh(text, suspects);
  if (recent.push({ text, suspects, ranking }) > MAX_RECENT) recent.shift();
  return ranking;
}

function rankAfresh(text: string, suspects: readonly Suspect[]): Ranking {
  const readings = readingsWorthWeighing(text, suspects);
  if (readings.length === 0) return { readings: [], soundness: 1 };
  const probabilities = probabilitiesOf(NETWORK, evidenceFor(text, readings));
  const soundness = probabilities.at(-1)!;
  const rated = readings.map((reading, index) => {
    const confidence = probabilities[index]!;
    const gain = Math.min(MAX_GAIN, Math.log2(confidence / soundness) || 0);
    // "Garbled, but none of these is right" then doubts the words that it leaves, not the ones that it changes.
    const elsewhere = confidence >= 0.5 && isProvedByUtf8(reading) ? probabilities.at(-2)! : 0;
    return { ...reading, confidence, confidenceInChanges: confidence + elsewhere, gain };
  });
  return { readings: rated.sort((a, b) => b.confidence - a.confidence), soundness };
}

function isProvedByUtf8({ edits, text }: Reading): boolean {
  return edits.every(({ chain, guess }) => !guess && chain.every(isSelfEvident)) && !oddestStretch(text);
}

/**
 * Whether a reading is likelier right than wrong, and far likelier than that the text was meant so. Where the
 * mistake is proved and only guessed bytes are in doubt, a reading that is nearly right is better than none.
 */
export function isConvincing({
  confidence,
  gain,
  edits = [],
}: Pick<RatedReading, 'confidence' | 'gain'> & Partial<Reading>): boolean {
  const onlyGuesses =
    edits.some(({ guess }) => guess) && edits.every(({ chain }) => chain.every(isSelfEvident));
  const isProved = onlyGuesses && confidence / 2 ** gain < MAX_SOUNDNESS_IF_PROVED;
  return (
    gain >= Math.log2(MIN_ODDS_AGAINST_SOUND) && confidence >= (isProved ? MIN_CONFIDENCE_IF_PROVED : 0.5)
  );
}
