import { applyChanges, type Change } from '../../bytes/text-changes';
import type { Chain } from '../chain';

export interface Edit extends Change {
  chain: Chain;
  /** A byte was missing, and the judge chose it. */
  guessed: boolean;
}

/** One way to read a line. Costs are in bits. */
export interface Reading {
  text: string;
  /** In order, and against the line as it came. None for the line as it stands. */
  edits: readonly Edit[];
  /** The judge's cost of `text`. */
  textCost: number;
  /** The cost of the mistakes and guesses that it supposes. */
  toll: number;
}

export function totalCost({ textCost, toll }: Reading): number {
  return textCost + toll;
}

export function byTotalCost(a: Reading, b: Reading): number {
  return totalCost(a) - totalCost(b);
}

/** `next`, a reading of `first.text`, as a reading of the line that `first` came from. */
export function followedBy(first: Reading, next: Reading): Reading {
  // Both sets of edits are laid over the text between them, and those that overlap there become one.
  let growth = 0;
  const laid = first.edits.map((edit) => {
    const start = edit.start + growth;
    growth += growthOf(edit);
    return { edit, start, end: start + edit.text.length, isFirst: true };
  });
  laid.push(...next.edits.map((edit) => ({ edit, start: edit.start, end: edit.end, isFirst: false })));
  laid.sort((a, b) => a.start - b.start);

  const edits: Edit[] = [];
  growth = 0;
  for (let index = 0; index < laid.length;) {
    const { start } = laid[index]!;
    const earlier: Edit[] = [];
    const later: Edit[] = [];
    let end = start;
    do {
      const { edit, isFirst, end: editEnd } = laid[index++]!;
      (isFirst ? earlier : later).push(edit);
      end = Math.max(end, editEnd);
    } while (index < laid.length && laid[index]!.start < end);
    const originalStart = start - growth;
    for (const edit of earlier) growth += growthOf(edit);
    edits.push({
      start: originalStart,
      end: end - growth,
      text: applyChanges(first.text, later, start, end),
      chain: [...(later[0]?.chain ?? []), ...(earlier[0]?.chain ?? [])],
      guessed: [...earlier, ...later].some(({ guessed }) => guessed),
    });
  }
  return { ...next, edits, toll: first.toll + next.toll };
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}
