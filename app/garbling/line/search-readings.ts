import { textCost } from '../../judge';
import type { Suspect } from '../likely-mistakes';
import { changesOnlyLosses } from '../replacement-characters';
import { isLegacy, isSelfEvident } from '../undo-chain';
import { oddestStretch, withoutRepeats } from './odd-words';
import { sequenceReadings, wordReadings } from './partial-readings';
import { byTotalCost, followedBy, isWhole, totalCost, type Reading } from './reading';
import { wholeReadings } from './whole-readings';

/** Each round undoes one chain: another field's, or an earlier one in the same field. */
const MAX_ROUNDS = 5;
const MAX_READINGS = 8;
/** In bits. A reading that costs this much more than the text as it stands is not worth weighing. */
const HOPELESS = 6;
/** A whole reading that gains so many bits, and leaves no odd word, ends the search. */
const BEYOND_DOUBT = 120;

/** The readings worth weighing, no two alike. Several lines together are read only as a whole. */
export function searchReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  const asItStands = textCost(text);
  const hasRuns = /([^]{1,6}?)\1{3}/u.test(text);
  const onceAsItStands = hasRuns ? textCost(withoutRepeats(text)) : Infinity;
  const isHopeful = (reading: Reading): boolean =>
    totalCost(reading) < asItStands + HOPELESS &&
    // A run gains as often as it repeats, but must gain something without that.
    (!hasRuns || textCost(withoutRepeats(reading.text)) < onceAsItStands) &&
    !changesOnlyLosses(text, reading.text);
  const hopeful = (readings: Reading[]): Reading[] => readings.filter(isHopeful).sort(byTotalCost);
  const wholes = hopeful(wholeReadings(text, suspects));
  const [whole] = wholes;
  const isSettled = whole && !oddestStretch(whole.text);
  const isClear = isSettled && (isPlainUtf8(whole, text) || asItStands - totalCost(whole) > BEYOND_DOUBT);
  if (isClear || text.includes('\n')) return wholes;

  const sequences = hopeful(sequenceReadings(text, suspects));
  const words = hopeful(wordReadings(text, suspects));
  // What helps most at first is not always best in the end, so each kind of start is followed up.
  const starts = [whole, sequences[0], words[0]].filter(
    (start) => start && totalCost(start) < asItStands - HOPELESS,
  );
  const followUps = hopeful(starts.flatMap((start) => followUpsOf(start!, suspects)));
  const distinct = new Map<string, Reading>();
  for (const reading of [...wholes, ...sequences, ...words, ...followUps]) {
    const twin = distinct.get(reading.text);
    if (!twin || reading.surprise < twin.surprise) distinct.set(reading.text, reading);
  }
  return [...distinct.values()].sort(byTotalCost).slice(0, MAX_READINGS);
}

function isPlainUtf8(reading: Reading, line: string): boolean {
  return isWhole(reading, line) && reading.edits[0]!.chain.every(isSelfEvident);
}

function followUpsOf(start: Reading, suspects: readonly Suspect[]): Reading[] {
  const followUps: Reading[] = [];
  for (let reading = start; followUps.length < MAX_ROUNDS && oddestStretch(reading.text);) {
    const [next] = [wholeReadings, sequenceReadings, wordReadings]
      .flatMap((readingsOf) => readingsOf(reading.text, suspects))
      .map((candidate) => followedBy(reading, candidate))
      .filter(isCredible)
      .sort(byTotalCost);
    if (!next || totalCost(next) >= totalCost(reading)) break;
    followUps.push((reading = next));
  }
  return followUps;
}

/** Page after page would turn anything into something. Only the first mistake made may be between two of them. */
function isCredible({ edits }: Reading): boolean {
  return edits.every(({ chain }) => !chain.slice(1).some(isLegacy));
}
