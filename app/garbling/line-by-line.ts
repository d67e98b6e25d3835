import { formatMistake, type Mistake } from './chain';
import { repairLine, type LineRepair } from './line/repair-line';
import { REMAINS } from './line/missing-bytes';
import { sequenceStartPattern } from './line/utf8-sequences';
import { TELLING } from './line/odd-words';
import { familiarSuspect, suspectFor, type Suspect } from './likely-mistakes';
import { isSelfEvident } from './undo-chain';

/** Repairs the lines of one text in order, looking only for the mistakes known to be in it. */
export class LineByLine {
  private readonly suspects: readonly Suspect[];
  private readonly sign: RegExp;
  /** The mistakes of the last line that could have had any. */
  private recent: ReadonlySet<string> = new Set();

  constructor(mistakes: readonly Mistake[]) {
    this.suspects = mistakes.map(suspectFor);
    const signs = (): string[] => [REMAINS.source, ...mistakes.map(({ read }) => sequenceStartPattern(read))];
    this.sign = mistakes.every(isSelfEvident) ? new RegExp(signs().join('|')) : TELLING;
  }

  /** A quick look that judges nothing. */
  mayChange(line: string): boolean {
    return this.sign.test(line);
  }

  repair(line: string): LineRepair | null {
    if (!this.mayChange(line)) {
      if (this.recent.size > 0 && TELLING.test(line)) this.recent = new Set();
      return null;
    }
    const suspects = this.suspects
      .map((suspect) => (this.recent.has(formatMistake(suspect)) ? familiarSuspect(suspect) : suspect))
      .sort((a, b) => a.cost - b.cost);
    const repair = repairLine(line, suspects);
    this.recent = new Set(repair?.edits.flatMap(({ chain }) => chain.map(formatMistake)));
    return repair;
  }
}
