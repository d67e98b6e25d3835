// Which words of a text became which. Any answer gives the repaired text when all changes are made; a good one
// lets each be left out alone.
import type { Raw } from '../../parts/text/style';
import { KIB } from '../../numbers';

/** Whether the second word is known to be the repair of the first. */
export type Proof = (before: Raw, after: Raw) => boolean;

/** A stretch of each text. */
export type Pair = [before: Raw, after: Raw];

/** The start of what is left of a text. */
export interface Rest {
  text: Raw;
  isAll: boolean;
}

interface Word {
  word: Raw;
  gap: Raw;
}

export const MAX_WORD_SIZE = 64 * KIB;
const MAX_WORDS = 48;
/** Two words further apart than this are tried only for being equal. */
const MAX_DRIFT = 4;
const ANCHOR_SIZE = 32;

const SEPARATORS = String.raw`\t\n\r ,;:.!"'<>=|/()`;
export const SEPARATOR = new RegExp(`[${SEPARATORS}]`);
/** An escape is part of its word. */
const WORD = new RegExp(
  String.raw`((?:[^${SEPARATORS}&\\]+|&(?:#?\w{1,32};)?|\\[^\r\n]?|<U\+(?:\w{4,8}>)?)*)((?:(?!<U\+)[${SEPARATORS}]){0,64})`,
  'y',
);

/** The words of a text, read when they are asked for. */
class Words {
  private readonly read: Word[] = [];
  private end = 0;

  constructor(private readonly rest: Rest) {}

  at(index: number): Word | undefined {
    const { text, isAll } = this.rest;
    while (this.read.length <= index && this.end < text.length) {
      WORD.lastIndex = this.end;
      const [whole, word, gap] = WORD.exec(text)!;
      if (this.end + whole.length === text.length && !isAll) break;
      this.end += whole.length;
      this.read.push({ word: word!, gap: gap! });
    }
    return this.read[index];
  }

  endsAfter(count: number): boolean {
    return !this.at(count) && this.rest.isAll && this.read.length === count;
  }

  textOf(from: number, to: number): Raw {
    return this.read.slice(from, to).reduce((text, { word, gap }) => text + word + gap, '');
  }

  countToLineEnd(): number {
    let count = 0;
    for (let next; count < MAX_WORDS && (next = this.at(count));) {
      count++;
      if (/[\r\n]/.test(next.gap)) break;
    }
    return count;
  }
}

/**
 * Cuts the starts of two texts, which begin with the word in which they differ, into pairs that belong together.
 * Null where there is no place to cut them.
 */
export function alignStarts(before: Rest, after: Rest, proves: Proof): Pair[] | null {
  const [a, b] = [new Words(before), new Words(after)];
  const [first, other] = [a.at(0), b.at(0)];
  if ((!first && before.text) || (!other && after.text)) return alignInsideWord(before.text, after.text);
  const pairAt = (index: number): Pair => [a.textOf(index, index + 1), b.textOf(index, index + 1)];
  if (first && first.gap === other?.gap && proves(first.word, other.word)) return [pairAt(0)];

  const anchor = anchorIn(a, b, proves);
  const [countA, countB] = anchor ?? [a.countToLineEnd(), b.countToLineEnd()];
  // What is left of one text cannot be spread over several changes when the other has ended.
  if (a.endsAfter(countA) !== b.endsAfter(countB))
    return before.isAll && after.isAll ? [[before.text, after.text]] : null;
  const inStep = Array.from({ length: countA - 1 }).every(
    (_, index) => a.at(index)!.gap === b.at(index)?.gap,
  );
  if (countA === countB && inStep) return Array.from({ length: countA }, (_, index) => pairAt(index));
  const pair: Pair = [a.textOf(0, countA), b.textOf(0, countB)];
  const [lines, others] = pair.map((text) => text.split(/(?<=\n)/)) as [Raw[], Raw[]];
  return lines.length === others.length ? lines.map((line, index) => [line, others[index]!]) : [pair];
}

/** How many words of each come before the nearest two that surely belong together. */
function anchorIn(a: Words, b: Words, proves: Proof): [number, number] | null {
  for (let sum = 2; sum <= MAX_WORDS; sum++) {
    for (let drift = sum % 2; drift <= sum - 2; drift += 2) {
      for (const i of [(sum + drift) / 2, (sum - drift) / 2]) {
        const [one, other] = [a.at(i)?.word, b.at(sum - i)?.word];
        const isAnchor =
          one && other
            ? one === other || (drift <= MAX_DRIFT && proves(one, other))
            : a.endsAfter(i) && b.endsAfter(sum - i);
        if (isAnchor) return [i, sum - i];
      }
    }
  }
  return null;
}

/** A word without an end in sight is cut where the two texts agree again. */
function alignInsideWord(before: Raw, after: Raw): Pair[] | null {
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  for (const from = at; at + ANCHOR_SIZE <= before.length; at += at - from < KIB ? 1 : ANCHOR_SIZE + 1) {
    const found = /[\x80-\xbf]/.test(before[at]!)
      ? -1
      : after.indexOf(before.slice(at, at + ANCHOR_SIZE), from);
    if (found >= 0) return [[before.slice(0, at), after.slice(0, found)]];
  }
  return null;
}
