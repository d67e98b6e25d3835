import { MAX_NESTING } from '../../limits';
import { groupDigits } from '../../numbers';

export const TOO_DEEP = `Not opened: it is nested more than ${groupDigits(MAX_NESTING)} deep.`;

/** `result.pdf`. No name is empty, since a recipe could not ask for it. */
export function childName(parent: string, key: string, joiner = '.'): string {
  return (parent && parent + joiner) + (key || '""');
}

const MAX_COUNTED = 10_000;

/** Counts the things of each name among siblings. */
export class Tally {
  private readonly counts = new Map<string, number>();

  /** How many came before. */
  add(name: string): number {
    const count = this.counts.get(name) ?? 0;
    if (count > 0 || this.counts.size < MAX_COUNTED) this.counts.set(name, count + 1);
    return count;
  }

  /** `item`, then `item[2]`, as in XPath. */
  numbered(name: string): string {
    const before = this.add(name);
    return before === 0 ? name : `${name}[${before + 1}]`;
  }
}

/** Matches `text` as it stands, within a pattern. */
export function literally(text: string): string {
  return text.replace(/[^\w]/g, '\\$&');
}
