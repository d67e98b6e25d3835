import { applyChanges } from '../../bytes/text-changes';
import { textCost } from '../../judge';
import type { Suspect } from '../likely-mistakes';
import { oddestStretch, tellingFields } from './odd-words';
import { isConvincing, rankReadings, type RatedReading } from './rank-readings';
import { totalCost } from './reading';

export type LineRepair = RatedReading;

/** The best reading of a line without its line end, or null where none is convincing. */
export function repairLine(line: string, suspects: readonly Suspect[]): LineRepair | null {
  const [top] = rankReadings(line, suspects).readings;
  const best = top && isConvincing(top) ? top : null;
  if (!top || (best && !oddestStretch(best.text))) return best;
  const byField = fieldByField(line, suspects);
  return byField && byField.text !== best?.text && (!best || totalCost(byField) < totalCost(best))
    ? byField
    : best;
}

/** The columns of a record may have come from different places. */
function fieldByField(line: string, suspects: readonly Suspect[]): LineRepair | null {
  const fields = tellingFields(line);
  if (fields.length < 2) return null;
  const repairs = fields.flatMap(({ start, end }) => {
    const [top] = rankReadings(line.slice(start, end), suspects).readings;
    return top && isConvincing(top) ? [{ ...top, offset: start }] : [];
  });
  if (repairs.length === 0) return null;
  const edits = repairs.flatMap(({ edits, offset }) =>
    edits.map((edit) => ({ ...edit, start: offset + edit.start, end: offset + edit.end })),
  );
  const text = applyChanges(line, edits);
  const repair = {
    text,
    edits,
    textCost: textCost(text),
    surprise: repairs.reduce((sum, { surprise }) => sum + surprise, 0),
    confidence: repairs.reduce((product, { confidence }) => product * confidence, 1),
    confidenceInChanges: repairs.reduce((product, each) => product * each.confidenceInChanges, 1),
    // Among several sound fields, one looks garbled by chance more often than a whole line does.
    gain: Math.max(...repairs.map(({ gain }) => gain)) - Math.log2(fields.length),
  };
  return isConvincing(repair) ? repair : null;
}
