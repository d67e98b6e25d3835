import { chunksOf } from '../../bytes/chunks';
import { Decoder } from '../../encodings/decoder';
import { segmentBlocks, segmentsOf } from '../../garbling/line-segments';
import { tellingFields } from '../../garbling/line/odd-words';
import { Leftovers } from '../../garbling/text/leftovers';
import { areMany } from '../../garbling/text/screen';
import { countOf, groupDigits } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { SurveyedText } from './surveyed-text';

/** What still looks garbled after a repair, or without one. */
export interface Left {
  /** Fields, or lines where there are none. */
  count: number;
  /** Its share of those that were garbled. */
  share: number;
  message: string;
}

/** Characters of text to judge. Past that the count is only a floor. */
const JUDGING_BUDGET = 200_000;
const EXAMPLE_LENGTH = 32;
/** Among more lines than this, one looks garbled by chance. */
const MAX_LINES_ALONE = 40;

/** `repair` gives what becomes of a line; null where there is no repair. */
export async function whatIsLeft(
  { source, encoding, survey }: SurveyedText,
  repair: ((line: string) => string) | null,
): Promise<Left | null> {
  if (!repair && survey.lines.length > MAX_LINES_ALONE) return null;
  const leftovers = new Leftovers(repair !== null, areMany(survey.lines.length));
  const after = repair ?? ((line: string): string => line);
  let example: string | undefined;
  for (const line of survey.lines) example ??= leftovers.in(after(line))[0];
  if (example === undefined) return null;

  let [count, garbled, budget] = [0, 0, JUDGING_BUDGET];
  for await (const block of segmentBlocks(
    new Decoder(encoding, { onError: 'skip' }).stream(chunksOf(source)),
  )) {
    for (const { line } of segmentsOf(block)) {
      const fields = tellingFields(line).map(({ start, end }) => line.slice(start, end));
      if (fields.length === 0 || (budget -= line.length) < 0) continue;
      const result = after(line);
      const left = leftovers.in(result).length;
      count += left;
      garbled += Math.max(
        left,
        fields.filter((field) => !result.includes(field) || leftovers.in(field).length > 0).length,
      );
    }
    if (budget < 0) break;
  }
  [count, garbled] = [Math.max(1, count), Math.max(1, garbled)];
  const floor = budget < 0 ? 'At least ' : '';
  const such = `${count > 1 ? 'such as ' : ''}"${visibleText([...example.trim()].slice(0, EXAMPLE_LENGTH).join(''))}"`;
  const message = repair
    ? `${floor}${groupDigits(count)} of ${countOf(garbled, 'garbled value')} still ${count > 1 ? 'look' : 'looks'} garbled after the repair, ${such}.`
    : `${floor}${countOf(count, 'value looks', 'values look')} garbled, ${such}, but no repair is likely enough to be right.`;
  return { count, share: count / garbled, message };
}
