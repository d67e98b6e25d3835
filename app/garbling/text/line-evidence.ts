import { textCost } from '../../judge';
import { formatChain, formatMistake, type Chain, type Mistake } from '../chain';
import { repairLine, type LineRepair } from '../line/repair-line';
import { isPlainlySound } from '../line/odd-words';
import { familiarSuspect, USUAL_SUSPECTS } from '../likely-mistakes';
import { endsInPadding, isSelfEvident, isUtf16, undoChain } from '../undo-chain';

interface PartialHypothesis {
  mistakes: Mistake[];
  gain: number;
}

/** Bits by which a line must prefer another reading to speak against a chain that fits the rest. */
const OBJECTION = 15;
/** Among many sound lines one will look garbled by chance, so each doubling of their number asks for more. */
const BITS_PER_DOUBLING_OF_LINES = 2.5;

/** What the lines say one at a time. */
export class LineEvidence {
  private readonly repairs = new Map<string, LineRepair | null>();

  constructor(private readonly lines: readonly string[]) {}

  /** The gain that so many lines could give by chance. */
  get chance(): number {
    return BITS_PER_DOUBLING_OF_LINES * Math.log2(this.lines.length + 1);
  }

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
      const alternative = repair ? repair.textCost + (isPaidFor ? 0 : repair.toll) : textCost(line);
      return textCost(undone) < alternative + OBJECTION;
    });
  }

  /** The mistakes that lines show clearly enough, with those of `known`. Null where there are none. */
  hypothesis(known: Chain = []): PartialHypothesis | null {
    const { chance } = this;
    const mistakes = new Map(known.map((mistake) => [formatMistake(mistake), mistake]));
    let mostGain = 0;
    for (const { chain, lines } of this.linesByChain()) {
      if (chain.every((mistake) => mistakes.has(formatMistake(mistake)))) continue;
      // A further chain earns only what the mistakes found so far, which are no longer a surprise, do not explain.
      const suspects = [...mistakes.values()].map(familiarSuspect);
      const gain = sum(lines, (line) =>
        Math.max(0, this.repairOf(line)!.gain - (repairLine(line, suspects)?.gain ?? 0)),
      );
      if (gain <= chance) continue;
      for (const mistake of chain) mistakes.set(formatMistake(mistake), mistake);
      mostGain = Math.max(mostGain, gain - chance);
    }
    return mistakes.size > 0 ? { mistakes: [...mistakes.values()], gain: mostGain } : null;
  }

  /** The best supported chain first. */
  private linesByChain(): { chain: Chain; lines: string[] }[] {
    const groups = new Map<string, { chain: Chain; lines: string[] }>();
    for (const line of this.lines) {
      const chains = new Map(this.repairOf(line)?.edits.map(({ chain }) => [formatChain(chain), chain]));
      for (const [name, chain] of chains) {
        if (!groups.has(name)) groups.set(name, { chain, lines: [] });
        groups.get(name)!.lines.push(line);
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
