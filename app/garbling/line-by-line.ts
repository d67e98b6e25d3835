import { formatMistake, type Mistake } from './chain';
import { repairLine } from './line/repair-line';
import { TELLING } from './line/odd-words';
import { familiarSuspect, suspectFor, type Suspect } from './likely-mistakes';
import { signsOf } from './misread-signs';
import { Precedents, type RepairedText } from './precedents';
import { isUtf16 } from './undo-chain';

/** Repairs the lines of one text in order, looking only for the mistakes known to be in it. */
export class LineByLine {
  /** For a `Sieve`: a line without one of them is not changed. Null where any character outside ASCII is a sign. */
  readonly byteSigns: RegExp[] | null;
  /** Whether the last line was decided by precedent. */
  wasRecalled = false;
  private readonly precedents: Precedents | null;
  private readonly suspects: readonly Suspect[];
  private readonly sign: RegExp;
  /** The edits of the last line that could have had any. */
  private recent: RepairedText['edits'] = [];

  constructor(mistakes: readonly Mistake[]) {
    this.suspects = mistakes.map(suspectFor);
    const signs = signsOf(mistakes);
    this.sign = signs?.inText ?? TELLING;
    this.byteSigns = signs?.inBytes ?? null;
    // Words and lines mean nothing in misread UTF-16.
    const isWide = mistakes.some(({ written, read }) => isUtf16(written) || isUtf16(read));
    this.precedents = isWide ? null : new Precedents(this.sign, mistakes);
  }

  /** A quick look that judges nothing. */
  mayChange(line: string): boolean {
    return this.sign.test(line);
  }

  /** Takes note of text between the lines, which has no sign. Bytes, a character each, will do. */
  passOver(text: string): void {
    if (this.recent.length > 0 && TELLING.test(text)) this.recent = [];
  }

  repair(line: string): RepairedText | null {
    this.wasRecalled = false;
    if (!this.mayChange(line)) {
      this.passOver(line);
      return null;
    }
    const recalled = this.precedents?.recall(line);
    this.wasRecalled = recalled !== undefined;
    const repair = recalled === undefined ? this.judge(line) : recalled;
    this.recent = repair?.edits ?? [];
    return repair;
  }

  private judge(line: string): RepairedText | null {
    const familiar = new Set(this.recent.flatMap(({ chain }) => chain.map(formatMistake)));
    const suspects = this.suspects
      .map((suspect) => (familiar.has(formatMistake(suspect)) ? familiarSuspect(suspect) : suspect))
      .sort((a, b) => a.cost - b.cost);
    const repair = repairLine(line, suspects);
    this.precedents?.note(line, repair);
    return repair;
  }
}
