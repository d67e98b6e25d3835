import { oddestStretch } from '../line/odd-words';

/** Up to so many lines, each is searched for readings whatever it looks like. */
const MAX_LINES_UNSCREENED = 100;
/** The bits of oddness that a line needs. Among very many, a case must be clearer still to count. */
const MIN_ODDNESS = { many: 0, veryMany: 6 };
const VERY_MANY_LINES = 1000;
/** `priorit√©`, `termin茅`: a sign or a lone foreign letter in a Latin word, which may be too little to read oddly. */
const STRAY =
  /[a-z]{2}[^\0-\u036f\u1e00-\u206f\u3000-\u30ff\uac00-\uffef](?![\u0370-\uffff])|√[^\0-\x7f]|[A-Za-z][‚÷ÂÃ][a-z]/;

export const areMany = (lineCount: number): boolean => lineCount > MAX_LINES_UNSCREENED;

/**
 * Among many lines only a clear case counts, and a clear case has a word that reads worse than ordinary text. To
 * ask that takes a twentieth of the time of a search.
 */
export function isWorthSearching(text: string, lineCount: number): boolean {
  const minOddness = lineCount > VERY_MANY_LINES ? MIN_ODDNESS.veryMany : MIN_ODDNESS.many;
  return !areMany(lineCount) || STRAY.test(text) || oddestStretch(text, minOddness) !== null;
}
