import { MAX_NESTING } from '../../limits';
import { groupDigits } from '../../numbers';

export const TOO_DEEP = `Not opened: it is nested more than ${groupDigits(MAX_NESTING)} deep.`;

/** `result.pdf`. No name is empty, since a recipe could not ask for it. */
export function childName(parent: string, key: string, joiner = '.'): string {
  return (parent && parent + joiner) + (key || '""');
}
