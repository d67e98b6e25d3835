import { formatMistake, type Mistake } from './chain';
import { repairLine, type LineRepair } from './line';
import { TELLING } from './line/words';
import { suspectFor, type Suspect } from './suspects';

/** Bits off the cost of a mistake that the line before had too. Alone, a line with one odd letter proves little. */
const RECENT_DISCOUNT = 12;

/** Repairs the lines of one text in order, looking only for the mistakes known to be in it. */
export class LineByLine {
  private readonly suspects: readonly Suspect[];
  private recent: ReadonlySet<string> = new Set();

  constructor(mistakes: readonly Mistake[]) {
    this.suspects = mistakes.map(suspectFor).sort((a, b) => a.cost - b.cost);
  }

  repair(line: string): LineRepair | null {
    if (!TELLING.test(line)) return null;
    const suspects = this.suspects.map((suspect) =>
      this.recent.has(formatMistake(suspect))
        ? { ...suspect, cost: Math.max(1, suspect.cost - RECENT_DISCOUNT) }
        : suspect,
    );
    const repair = repairLine(line, suspects);
    this.recent = new Set(repair?.edits.flatMap(({ chain }) => chain.map(formatMistake)));
    return repair;
  }
}
