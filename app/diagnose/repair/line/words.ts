import { oddness } from '../../../judge';

export interface Span {
  start: number;
  end: number;
}

/** No East Asian encoding uses these separators as second bytes. It does use `|`, so that only parts ASCII. */
const WORD = /(?:[^ \t\r\n,;:"'=<>/|]|(?<=[^\0-\x7f])\|)+/g;
const FIELD_SEPARATOR = /[\t\n;"|<>=]|,\S/;

/** Bits of oddness that a rare but sound word may have. */
const MIN_ODDNESS = 6;

/** Plain ASCII reads the same in every encoding that could have garbled it. The low controls are halves of UTF-16. */
export const TELLING = /[^\x01-\x03\x07-\x7f]/;

/** The words that could be garbled. */
export function tellingWords(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (TELLING.test(word)) spans.push({ start: index, end: index + word.length });
  }
  return spans;
}

/** The run of odd words, within one field, that is oddest in all. Null where no word is odd. */
export function oddestStretch(text: string): Span | null {
  let oddest: Span | null = null;
  let most = MIN_ODDNESS;
  let run = { start: 0, end: 0, bits: 0 };
  for (const { start, end } of tellingWords(text)) {
    const bits = oddness(text.slice(start, end));
    const goesOn = run.bits > 0 && !FIELD_SEPARATOR.test(text.slice(run.end, start + 1));
    run = goesOn ? { start: run.start, end, bits: run.bits + bits } : { start, end, bits };
    if (run.bits > most) [oddest, most] = [run, run.bits];
  }
  return oddest;
}
