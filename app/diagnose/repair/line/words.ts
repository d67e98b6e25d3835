import { oddness } from '../../../judge';

export interface Span {
  start: number;
  end: number;
}

/** No East Asian encoding uses these separators as second bytes. It does use `|`, so that only parts ASCII. */
const WORD = /(?:[^ \t\r\n,;:"'=<>/|]|(?<=[^\0-\x7f])\|)+/g;
const FIELD_SEPARATOR = /[\t\n;"|<>=]|,\S/;

/** Plain ASCII reads the same in every encoding that could have garbled it. */
export const TELLING = /[^\x01-\x7f]/;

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
  let oddest: (Span & { oddness: number }) | null = null;
  let run: typeof oddest = null;
  for (const { start, end } of tellingWords(text)) {
    const bits = oddness(text.slice(start, end));
    if (run && (run.oddness + bits <= 0 || FIELD_SEPARATOR.test(text.slice(run.end, start + 1)))) run = null;
    run = { start: run?.start ?? start, end, oddness: Math.max(0, run?.oddness ?? 0) + bits };
    if (run.oddness > (oddest?.oddness ?? MIN_ODDNESS)) oddest = run;
    if (run.oddness <= 0) run = null;
  }
  return oddest;
}

const MIN_ODDNESS = 6;
