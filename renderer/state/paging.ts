import { KIB } from '@app/numbers';

/** What the views read at a time. */
export const PAGE_SIZE = 8 * KIB;

export function pageIndexOf(offset: number): number {
  return Math.floor(offset / PAGE_SIZE);
}
