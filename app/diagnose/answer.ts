// What the window shows of a solution.
import { readBytes, type ByteSource } from '../bytes/source';
import { startsWithBom } from '../encodings/catalogue';
import { decodeLoosely } from '../encodings/strings';
import { KIB } from '../numbers';
import type { Recipe } from '../steps/catalogue';
import { readingsOf, withDoubt, type Reading } from './close-call';
import type { Finding } from './finding';
import type { Explained } from './inspect';
import { leftAlone, nextMove, type Done, type Solution } from './solve';
import type { Verdict } from './verdict';

const SHOWN_SIZE = 4 * KIB;

export type Remark = Pick<Finding, 'kind' | 'message' | 'fix' | 'fixLabel' | 'safety'>;

export interface Answer extends Pick<Verdict, 'size' | 'type' | 'typeName' | 'encoding'> {
  recipe: Recipe;
  done: Done[];
  /** The beginning of the result; null where it is not text. */
  start: { text: string; isWhole: boolean } | null;
  /** What is still to say about the result. Their fixes run on it. */
  left: Remark[];
  damage: Remark | null;
  /** Two or more where the user must choose. */
  readings: Reading[];
}

/** What one look at the data shows: the Answer where there is nothing to do, or else where to begin. */
export type Outlook = { answer: Answer } | { first: Done };

export async function outlookOf(source: ByteSource, explained: Explained): Promise<Outlook> {
  const first = nextMove(explained);
  return first ? { first } : { answer: await answerOf(leftAlone(source, explained)) };
}

export async function answerOf(solved: Solution): Promise<Answer> {
  const solution = await withDoubt(solved);
  const { result, verdict, recipe, done, left, damage } = solution;
  const { size, type, typeName, encoding } = verdict;
  return {
    ...{ size, type, typeName, encoding, recipe, done },
    start: await startOf(result, verdict),
    left: left.map(remarkOf),
    damage: damage && remarkOf(damage),
    readings: damage ? [] : await readingsOf(solution),
  };
}

async function startOf(result: ByteSource, { encoding }: Verdict): Promise<Answer['start']> {
  if (!encoding) return null;
  const head = await readBytes(result, 0, SHOWN_SIZE);
  const isWhole = head.length === result.size;
  const { text, truncated } = decodeLoosely(head, encoding);
  const end = truncated && !isWhole ? -1 : undefined;
  return { text: text.slice(startsWithBom(head, encoding) ? 1 : 0, end), isWhole };
}

function remarkOf({ kind, message, fix, fixLabel, safety }: Finding): Remark {
  return { kind, message, fix, fixLabel, safety };
}
