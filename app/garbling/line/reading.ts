import { applyChanges, type Change } from '../../bytes/text-changes';
import { ENCODINGS, type EncodingGroup } from '../../encodings/catalogue';
import type { Chain } from '../chain';

export interface Edit extends Change {
  chain: Chain;
  /** Bytes were missing or changed, and the judge chose them. */
  guess: Guess | null;
}

export interface Guess {
  /** In bits: how unlikely that loss is. */
  surprise: number;
  /** In bits: 0 where no other character comes near, 1 where another reads as well. */
  doubt: number;
  /** The garbled text had been put in lower case. */
  lowerCased: boolean;
}

/** One way to read a line. Costs are in bits. */
export interface Reading {
  text: string;
  /** In order, and against the line as it came. None for the line as it stands. */
  edits: readonly Edit[];
  /** The judge's cost of `text`. */
  textCost: number;
  /** How unlikely the mistakes and losses are that it supposes. */
  surprise: number;
}

/** This only steers the search. What is chosen in the end is up to `rankReadings`. */
export function totalCost({ textCost, surprise }: Reading): number {
  return textCost + surprise;
}

export function byTotalCost(a: Reading, b: Reading): number {
  return totalCost(a) - totalCost(b);
}

/** Whether it undoes one chain in all of the line. */
export function isWhole({ edits: [edit] }: Reading, line: string): boolean {
  return edit!.end - edit!.start === line.length && !edit!.guess;
}

/** The repaired text is judged in the languages of the page that it was first written in. */
export function originOf(chain: Chain): EncodingGroup {
  return ENCODINGS[chain[0]!.written].group;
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
      guess: [...earlier, ...later].find(({ guess }) => guess)?.guess ?? null,
    });
  }
  return { ...next, edits, surprise: first.surprise + next.surprise };
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}
