import { textCost } from '../../judge';
import type { Chain, Mistake } from '../chain';
import { totalCost } from '../line/reading';
import { wholeReadings } from '../line/whole-readings';
import { isPlainlySound } from '../line/odd-words';
import { isFutile } from '../pointless-changes';
import type { Survey } from './survey';
import { USUAL_SUSPECTS, type Suspect } from '../likely-mistakes';
import { isUtf16 } from '../undo-chain';

/** `gain` is in bits, over the text as it stands. */
export interface WholeHypothesis {
  chain: Chain;
  gain: number;
}

/** Characters of the lines that are judged together. */
const POOLED_LENGTH = 1500;

/** Chains that may have garbled the whole text, best first. Lines that prove little alone add up here. */
export function wholeHypotheses({ lines, head, hasPlainLines }: Survey): WholeHypothesis[] {
  if (lines.every(isPlainlySound)) return [];
  const stride = Math.ceil(lines.reduce((length, line) => length + line.length, 0) / POOLED_LENGTH);
  const pooled = lines.filter((_, index) => index % stride === 0).join('\n');
  // UTF-16 has bytes that look like line ends and are not, so only unbroken text can show it.
  const involvesUtf16 = ({ written, read }: Mistake): boolean => isUtf16(written) || isUtf16(read);
  const wide = USUAL_SUSPECTS.filter(({ written, read }) =>
    isUtf16(read) ? !head.includes('\n') : isUtf16(written) && !hasPlainLines,
  );
  return [
    ...hypothesesOn(
      pooled,
      USUAL_SUSPECTS.filter((suspect) => !involvesUtf16(suspect)),
    ),
    ...hypothesesOn(head, wide),
  ].sort((a, b) => b.gain - a.gain);
}

function hypothesesOn(text: string, suspects: readonly Suspect[]): WholeHypothesis[] {
  const readings = wholeReadings(text, suspects).filter((reading) => !isFutile(text, reading.text));
  const asItStands = readings.length > 0 ? textCost(text) : 0;
  return readings.map((reading) => ({
    chain: reading.edits[0]!.chain,
    gain: asItStands - totalCost(reading),
  }));
}
