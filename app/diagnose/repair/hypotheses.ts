import { textCost } from '../../judge';
import { formatChain, formatMistake, type Chain, type Mistake } from './chain';
import { repairLine, type LineRepair } from './line';
import { totalCost } from './line/reading';
import { wholeReadings } from './line/whole';
import { isOnlyLoss } from './losses';
import type { Survey } from './survey';
import { USUAL_SUSPECTS, type Suspect } from './suspects';
import { isUtf16, undoChain } from './undo';

/** `gain` is in bits, over the text as it stands. */
export interface WholeHypothesis {
  chain: Chain;
  gain: number;
}

export interface PartialHypothesis {
  mistakes: Mistake[];
  gain: number;
}

/** Characters of the lines that are judged together. */
const POOLED_LENGTH = 1500;
/** Bits by which a line must prefer another reading to speak against a chain that fits the rest. */
const OBJECTION = 12;
/** Among many sound lines one will look garbled by chance, so each doubling of their number asks for more. */
const BITS_PER_DOUBLING_OF_LINES = 2;

/** Chains that may have garbled the whole text, best first. Lines that prove little alone add up here. */
export function wholeHypotheses({ lines, head }: Survey): WholeHypothesis[] {
  const stride = Math.ceil(lines.reduce((length, line) => length + line.length, 0) / POOLED_LENGTH);
  const pooled = lines.filter((_, index) => index % stride === 0).join('\n');
  // UTF-16 has bytes that look like line ends and are not, so only unbroken text can show it.
  const involvesUtf16 = ({ written, read }: Mistake): boolean => isUtf16(written) || isUtf16(read);
  const wide = USUAL_SUSPECTS.filter(({ written, read }) =>
    isUtf16(read) ? !head.includes('\n') : isUtf16(written),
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
  const readings = wholeReadings(text, suspects).filter((reading) => !isOnlyLoss(text, reading.text));
  const asItStands = readings.length > 0 ? textCost(text) : 0;
  return readings.map((reading) => ({
    chain: reading.edits[0]!.chain,
    gain: asItStands - totalCost(reading),
  }));
}

/** What the lines say one at a time. */
export class LineEvidence {
  private readonly repairs = new Map<string, LineRepair | null>();

  constructor(private readonly lines: readonly string[]) {}

  /** Whether no line is much better as it stands, or repaired some other way, than with `chain` undone. */
  allow(chain: Chain): boolean {
    if (chain.some(({ written }) => isUtf16(written))) return true;
    return this.lines.every((line) => {
      const undone = undoChain(line, chain);
      // It may be part of a long line, cut inside a character. Running the recipe settles that.
      if (undone === null) return true;
      const repair = this.repairOf(line);
      if (repair?.text === undone) return true;
      return textCost(undone) < (repair ? totalCost(repair) : textCost(line)) + OBJECTION;
    });
  }

  /** The mistakes that lines show clearly enough, with those of `known`. Null where there are none. */
  hypothesis(known: Chain = []): PartialHypothesis | null {
    const chains = new Map<string, WholeHypothesis>();
    for (const repair of this.lines.flatMap((line) => this.repairOf(line) ?? [])) {
      for (const [name, chain] of new Map(repair.edits.map(({ chain }) => [formatChain(chain), chain]))) {
        chains.set(name, { chain, gain: (chains.get(name)?.gain ?? 0) + repair.gain });
      }
    }
    const chance = BITS_PER_DOUBLING_OF_LINES * Math.log2(this.lines.length);
    const clear = [...chains.values()].filter(({ gain }) => gain > chance).sort((a, b) => b.gain - a.gain);
    const mistakes = [...known, ...clear.flatMap(({ chain }) => chain)];
    if (mistakes.length === 0) return null;
    return {
      mistakes: [...new Map(mistakes.map((mistake) => [formatMistake(mistake), mistake])).values()],
      gain: (clear[0]?.gain ?? chance) - chance,
    };
  }

  private repairOf(line: string): LineRepair | null {
    if (!this.repairs.has(line)) this.repairs.set(line, repairLine(line, USUAL_SUSPECTS));
    return this.repairs.get(line)!;
  }
}
