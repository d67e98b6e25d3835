import type { Chain, Mistake } from '../chain';
import { USUAL_SUSPECTS, type Suspect } from '../likely-mistakes';
import { isPlainlySound } from '../line/odd-words';
import { rankReadings } from '../line/rank-readings';
import { isWhole } from '../line/reading';
import { isUtf16 } from '../undo-chain';
import type { Survey } from './survey';

/** See `RatedReading` for the numbers. */
export interface WholeHypothesis {
  chain: Chain;
  confidence: number;
  gain: number;
}

/** Characters of the lines that are judged together. */
const POOLED_LENGTH = 1500;

/** Chains that may have garbled the whole text, best first. Lines that prove little alone add up here. */
export function wholeHypotheses({ lines, head, hasPlainLines }: Survey): WholeHypothesis[] {
  if (lines.every(isPlainlySound)) return [];
  if (!head.includes('\n') && lines.length === 1) return hypothesesOn(lines[0]!, USUAL_SUSPECTS);
  const stride = Math.ceil(lines.reduce((length, line) => length + line.length, 0) / POOLED_LENGTH);
  const pooled = lines.filter((_, index) => index % stride === 0).join('\n');
  // UTF-16 has bytes that look like line ends and are not, so only unbroken text can show it.
  const involvesUtf16 = ({ written, read }: Mistake): boolean => isUtf16(written) || isUtf16(read);
  const wide = USUAL_SUSPECTS.filter(({ written, read }) =>
    isUtf16(read) ? !head.includes('\n') : isUtf16(written) && !hasPlainLines,
  );
  return [
    ...hypothesesOn(pooled, USUAL_SUSPECTS).filter(({ chain }) => !chain.some(involvesUtf16)),
    ...hypothesesOn(head, wide),
  ].sort((a, b) => b.confidence - a.confidence);
}

function hypothesesOn(text: string, suspects: readonly Suspect[]): WholeHypothesis[] {
  return rankReadings(text, suspects)
    .readings.filter((reading) => isWhole(reading, text))
    .map(({ edits, confidence, gain }) => ({ chain: edits[0]!.chain, confidence, gain }));
}
