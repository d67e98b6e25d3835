import type { Chunks } from '../../bytes/chunks';
import { formatChain, parseChain } from '../../garbling/chain';
import { describeChain } from '../../garbling/describe-chain';
import { repairLine } from '../../garbling/line/repair-line';
import { LineByLine } from '../../garbling/line-by-line';
import { rewriteLines, type LineRepairer } from '../../garbling/rewrite-lines';
import { USUAL_SUSPECTS } from '../../garbling/likely-mistakes';
import { countOf } from '../../numbers';
import type { StepContext, StepRunner } from '../step-runner';

const MAX_CHAINS_NAMED = 5;

export const repairParts: StepRunner<{ mistakes: string }> = {
  run: (input, { mistakes }, context) => withNotes(input, new LineByLine(parseChain(mistakes)), context),
};

export const repairLines: StepRunner = {
  run: (input, _, context) =>
    withNotes(input, { repair: (line) => repairLine(line, USUAL_SUSPECTS) }, context),
};

/** Counts lines, each once however many segments it has. */
class LineTally {
  count = 0;
  first = 0;
  private last = 0;

  add(number: number): void {
    if (number !== this.last) this.count++;
    this.first ||= number;
    this.last = number;
  }

  toString(): string {
    return this.count === 1 ? `line ${this.first}` : `${countOf(this.count, 'line')} from line ${this.first}`;
  }
}

async function* withNotes(
  input: Chunks,
  repairer: LineRepairer,
  { note }: StepContext,
): AsyncGenerator<Uint8Array> {
  const byChain = new Map<string, LineTally>();
  const guesses = new LineTally();
  yield* rewriteLines(input, repairer, ({ edits }, number) => {
    for (const { chain, guess } of edits) {
      const name = formatChain(chain);
      if (!byChain.has(name)) byChain.set(name, new LineTally());
      byChain.get(name)!.add(number);
      if (guess) guesses.add(number);
    }
  });
  const commonest = [...byChain].sort((a, b) => b[1].count - a[1].count);
  for (const [name, lines] of commonest.slice(0, MAX_CHAINS_NAMED)) {
    note({ kind: 'info', message: `Repaired ${lines}: ${describeChain(parseChain(name))}` });
  }
  if (commonest.length > MAX_CHAINS_NAMED) {
    note({
      kind: 'info',
      message: `Undid ${countOf(commonest.length - MAX_CHAINS_NAMED, 'rarer chain')} too.`,
    });
  }
  if (guesses.count > 0) note({ kind: 'unverified', message: `Guessed at missing bytes on ${guesses}.` });
}
