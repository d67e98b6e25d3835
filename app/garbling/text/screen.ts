import { oddestStretch } from '../line/odd-words';

/** Up to so many lines, each is searched for readings whatever it looks like. */
const MAX_LINES_UNSCREENED = 100;

/**
 * Among many lines only a clear case counts, and a clear case has a word that reads worse than ordinary text. To
 * ask that takes a twentieth of the time of a search.
 */
export function isWorthSearching(text: string, lineCount: number): boolean {
  return lineCount <= MAX_LINES_UNSCREENED || oddestStretch(text, 0) !== null;
}
