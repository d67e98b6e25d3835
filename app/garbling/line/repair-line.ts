import { applyChanges } from '../../bytes/text-changes';
import { textCost } from '../../judge';
import { isFutile } from '../pointless-changes';
import type { Suspect } from '../likely-mistakes';
import { isLegacy, isSelfEvident } from '../undo-chain';
import { sequenceReadings, wordReadings } from './partial-readings';
import { byTotalCost, followedBy, totalCost, type Edit, type Reading } from './reading';
import { wholeReadings } from './whole-readings';
import { isPlainlySound, oddestStretch, TELLING, tellingFields } from './odd-words';

/** Each round undoes one chain: another field's, or an earlier one in the same field. */
const MAX_ROUNDS = 5;
/** A whole reading that gains so many bits, and leaves no odd word, ends the search. */
const BEYOND_DOUBT = 120;

export interface LineRepair extends Reading {
  /** By how many bits it beats the line as it stands, after its toll. */
  gain: number;
}

/** The best reading of a line without its line end, or null where that is the line as it stands. */
export function repairLine(line: string, suspects: readonly Suspect[]): LineRepair | null {
  if (!TELLING.test(line) || isPlainlySound(line)) return null;
  const asItStands: Reading = { text: line, edits: [], textCost: textCost(line), toll: 0 };
  let best = bestReading(asItStands, suspects);
  if (best === asItStands) return null;
  if (!isPlainUtf8(best, line) || oddestStretch(best.text))
    best = [best, ...fieldByField(line, suspects)].sort(byTotalCost)[0]!;
  return isFutile(line, best.text) ? null : { ...best, gain: asItStands.textCost - totalCost(best) };
}

function bestReading(asItStands: Reading, suspects: readonly Suspect[]): Reading {
  const { text } = asItStands;
  const helps = (reading: Reading): boolean => totalCost(reading) < asItStands.textCost;
  const [whole] = wholeReadings(text, suspects).filter(helps);
  const isSettled = whole && !oddestStretch(whole.text);
  if (isSettled && (isPlainUtf8(whole, text) || asItStands.textCost - totalCost(whole) > BEYOND_DOUBT))
    return whole;
  // What helps most at first is not always best in the end, so each kind of start is followed up.
  const [sequences] = sequenceReadings(text, suspects).filter(helps).sort(byTotalCost);
  const [words] = isSettled ? [] : wordReadings(text, suspects).filter(helps).sort(byTotalCost);
  const starts = [whole, sequences, words].filter((start) => start !== undefined);
  return starts.map((start) => improved(start, suspects)).sort(byTotalCost)[0] ?? asItStands;
}

function isPlainUtf8({ edits: [edit] }: Reading, line: string): boolean {
  return edit!.end - edit!.start === line.length && edit!.chain.every(isSelfEvident);
}

/** The columns of a record may have come from different places. */
function fieldByField(line: string, suspects: readonly Suspect[]): Reading[] {
  const fields = tellingFields(line);
  if (fields.length < 2) return [];
  const edits: Edit[] = [];
  let toll = 0;
  for (const { start, end } of fields) {
    const text = line.slice(start, end);
    const reading = rebased(bestReading({ text, edits: [], textCost: textCost(text), toll: 0 }, suspects));
    edits.push(
      ...reading.edits.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end })),
    );
    toll += reading.toll;
  }
  const text = applyChanges(line, edits);
  return edits.length > 0 ? [{ text, edits, textCost: textCost(text), toll }] : [];
}

/** Moves into the toll whatever a reading paid for being judged in the languages of one page. */
function rebased(reading: Reading): Reading {
  const cost = textCost(reading.text);
  return { ...reading, textCost: cost, toll: totalCost(reading) - cost };
}

function improved(start: Reading, suspects: readonly Suspect[]): Reading {
  let reading = rebased(start);
  for (let round = 1; round < MAX_ROUNDS && oddestStretch(reading.text); round++) {
    const [next] = [wholeReadings, sequenceReadings, wordReadings]
      .flatMap((readingsOf) => readingsOf(reading.text, suspects))
      .map((candidate) => followedBy(reading, candidate))
      .filter(isCredible)
      .sort(byTotalCost);
    if (!next || totalCost(next) >= totalCost(reading)) break;
    reading = rebased(next);
  }
  return reading;
}

/** Page after page would turn anything into something. Only the first mistake made may be between two of them. */
function isCredible({ edits }: Reading): boolean {
  return edits.every(({ chain }) => !chain.slice(1).some(isLegacy));
}
