import { formatMistake, type Mistake } from './chain';
import { repairLine, type LineRepair } from './line';
import { TELLING } from './line/words';
import { familiarSuspect, suspectFor, type Suspect } from './suspects';

/** Repairs the lines of one text in order, looking only for the mistakes known to be in it. */
export class LineByLine {
  private readonly suspects: readonly Suspect[];
  /** The mistakes of the last line that could have had any. */
  private recent: ReadonlySet<string> = new Set();

  constructor(mistakes: readonly Mistake[]) {
    this.suspects = mistakes.map(suspectFor);
  }

  repair(line: string): LineRepair | null {
    if (!TELLING.test(line)) return null;
    const suspects = this.suspects
      .map((suspect) => (this.recent.has(formatMistake(suspect)) ? familiarSuspect(suspect) : suspect))
      .sort((a, b) => a.cost - b.cost);
    const repair = repairLine(line, suspects);
    this.recent = new Set(repair?.edits.flatMap(({ chain }) => chain.map(formatMistake)));
    return repair;
  }
}
