import { describeOffset } from '../numbers';

const MAX_NAMED = 3;

/** `at offset 5 (0x5)`, or `the first at offset 5 (0x5)` */
export function firstAt({ offset, count }: { offset: number; count: number }): string {
  return `${count > 1 ? 'the first ' : ''}at ${describeOffset(offset)}`;
}

/** `a, b, c and others` */
export function namesOf(names: readonly string[]): string {
  return names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ' and others' : '');
}
