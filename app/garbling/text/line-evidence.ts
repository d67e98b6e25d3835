import { textCost } from '../../judge';
import { formatChain, formatMistake, type Chain, type Mistake } from '../chain';
import { repairLine, type LineRepair } from '../line/repair-line';
import { isPlainlySound } from '../line/odd-words';
import { isWorthSearching } from './screen';
import { familiarSuspect, USUAL_SUSPECTS } from '../likely-mistakes';
import type { WholeHypothesis } from './whole-text-chains';
import { endsInPadding, isSelfEvident, isUtf16, undoChain, undoSelfEvident } from '../undo-chain';

interface PartialHypothesis {
  mistakes: Mistake[];
  /** That the mistakes are the right ones, from 0 to 1. */
  confidence: number;
}

/** Bits by which a line must prefer another reading to speak against a chain that fits the rest. */
const OBJECTION = 15;
/** In bits: what a line's gain must pass to count, since a repair that is barely convincing proves no other. */
const BARELY = 2;
/** After so many lines of a self-evident chain, a line that it mends has nothing to add. */
const ENOUGH_WITNESSES = 30;

/** What the lines say one at a time. */
export class LineEvidence {
  private readonly repairs = new Map<string, LineRepair | null>();

  constructor(private readonly lines: readonly string[]) {}

  /** Whether no line is much better as it stands, or repaired some other way, than with `chain` undone. */
  allow(chain: Chain): boolean {
    if (chain.some(({ written }) => isUtf16(written))) return true;
    return this.lines.every((line) => {
      if (endsInPadding(line, chain.at(-1)!)) return false;
      const undone = undoChain(line, chain);
      // It may be part of a long line, cut inside a character. Running the recipe settles that.
      if (undone === null) return true;
      if (chain.every(isSelfEvident) && isPlainlySound(undone)) return true;
      const repair = this.repairOf(line);
      if (repair?.text === undone) return true;
      // The whole text has paid for the chain, so undoing it in part of a line costs nothing more.
      const isPaidFor = repair?.edits.every((edit) => formatChain(edit.chain) === formatChain(chain));
      const alternative = repair ? repair.textCost + (isPaidFor ? 0 : repair.surprise) : textCost(line);
      return textCost(undone) < alternative + OBJECTION;
    });
  }

  /** The mistakes that lines show clearly enough, with those of `known`. Null where there are none. */
  hypothesis(known?: WholeHypothesis): PartialHypothesis | null {
    // Among many sound lines one will look garbled by chance, so each doubling of their number asks for a bit more.
    const chance = Math.log2(this.lines.length);
    const mistakes = new Map(known?.chain.map((mistake) => [formatMistake(mistake), mistake]));
    let confidence = known?.confidence ?? 0;
    for (const { chain, lines } of this.linesByChain()) {
      // A further chain earns only what the mistakes found so far, which are no longer a surprise, do not explain.
      const isNew = chain.some((mistake) => !mistakes.has(formatMistake(mistake)));
      const suspects = [...mistakes.values()].map(familiarSuspect);
      const isUnexplained = (line: string): boolean => {
        const [own, other] = [this.repairOf(line)!, repairLine(line, suspects)];
        return !other || own.textCost + own.surprise < other.textCost + other.surprise;
      };
      const witnesses = isNew && suspects.length > 0 ? lines.filter(isUnexplained) : lines;
      const gain = sum(witnesses, (line) => this.repairOf(line)!.gain - BARELY);
      if (witnesses.length === 0 || gain < chance) continue;
      for (const mistake of chain) mistakes.set(formatMistake(mistake), mistake);
      const allWrong = witnesses.reduce(
        (odds, line) => odds * (1 - this.repairOf(line)!.confidenceInChanges),
        1,
      );
      confidence = Math.max(confidence, Math.min(1 - allWrong, 1 / (1 + 2 ** (chance - gain - BARELY))));
    }
    return mistakes.size > 0 ? { mistakes: [...mistakes.values()], confidence } : null;
  }

  /** The best supported chain first. */
  private linesByChain(): { chain: Chain; lines: string[] }[] {
    const groups = new Map<string, { chain: Chain; lines: string[] }>();
    const proved: Chain[] = [];
    for (const line of this.lines) {
      const rest = proved.map((chain) => undoSelfEvident(line, chain)).find((text) => text !== null) ?? line;
      if (!isWorthSearching(rest, this.lines.length)) continue;
      const chains = new Map(this.repairOf(line)?.edits.map(({ chain }) => [formatChain(chain), chain]));
      for (const [name, chain] of chains) {
        if (!groups.has(name)) groups.set(name, { chain, lines: [] });
        const count = groups.get(name)!.lines.push(line);
        if (count === ENOUGH_WITNESSES && chain.every(isSelfEvident)) proved.push(chain);
      }
    }
    const gainOf = ({ lines }: { lines: string[] }): number =>
      sum(lines, (line) => this.repairOf(line)!.gain);
    return [...groups.values()].sort((a, b) => gainOf(b) - gainOf(a));
  }

  private repairOf(line: string): LineRepair | null {
    if (!this.repairs.has(line)) this.repairs.set(line, repairLine(line, USUAL_SUSPECTS));
    return this.repairs.get(line)!;
  }
}

function sum(lines: readonly string[], valueOf: (line: string) => number): number {
  return lines.reduce((total, line) => total + valueOf(line), 0);
}
