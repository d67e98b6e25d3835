import { textCost } from '../../../judge';
import { isOnlyLoss } from '../losses';
import type { Suspect } from '../suspects';
import { isLegacy } from '../undo';
import { partialReadings } from './parts';
import { byTotalCost, followedBy, totalCost, type Reading } from './reading';
import { wholeReadings } from './whole';
import { oddestStretch, TELLING } from './words';

/** Each round undoes one chain: another field's, or an earlier one in the same field. */
const MAX_ROUNDS = 5;

export interface LineRepair extends Reading {
  /** By how many bits it beats the line as it stands, after its toll. */
  gain: number;
}

/** The best reading of a line without its line end, or null where that is the line as it stands. */
export function repairLine(line: string, suspects: readonly Suspect[]): LineRepair | null {
  if (!TELLING.test(line)) return null;
  const [whole] = wholeReadings(line, suspects);
  const asItStands: Reading = { text: line, edits: [], textCost: textCost(line), toll: 0 };
  const readings = [asItStands];
  const wholeHelps = whole && totalCost(whole) < asItStands.textCost;
  if (wholeHelps && !oddestStretch(whole.text)) {
    readings.push(whole);
  } else {
    // What helps most at first is not always best in the end, so both starts are followed up.
    const [part] = partialReadings(line, suspects).sort(byTotalCost);
    if (wholeHelps) readings.push(improved(whole, suspects));
    if (part && totalCost(part) < asItStands.textCost) readings.push(improved(part, suspects));
  }
  const best = readings.sort(byTotalCost)[0]!;
  if (best === asItStands || isOnlyLoss(line, best.text)) return null;
  return { ...best, gain: asItStands.textCost - totalCost(best) };
}

function improved(start: Reading, suspects: readonly Suspect[]): Reading {
  let reading = start;
  for (let round = 1; round < MAX_ROUNDS && oddestStretch(reading.text); round++) {
    const [next] = [...wholeReadings(reading.text, suspects), ...partialReadings(reading.text, suspects)]
      .map((candidate) => followedBy(reading, candidate))
      .filter(isCredible)
      .sort(byTotalCost);
    if (!next || totalCost(next) >= totalCost(reading)) break;
    reading = next;
  }
  return reading;
}

/** Page after page would turn anything into something. Only the first mistake made may be between two of them. */
function isCredible({ edits }: Reading): boolean {
  return edits.every(({ chain }) => !chain.slice(1).some(isLegacy));
}
