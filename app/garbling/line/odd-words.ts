import { applyChanges, type Change } from '../../bytes/text-changes';
import { oddness } from '../../judge';

export interface Span {
  start: number;
  end: number;
}

/** No East Asian encoding uses these separators as second bytes. It does use `|`, so that only parts ASCII. */
const WORD = /(?:[^ \t\r\n,;:"'=<>/|]|(?<=[^\0-\x7f])\|)+/g;
const WORD_EDGE = /[ \t\r\n,;:"=<>/]/;
const FIELD_SEPARATOR = /[\t\n;"<>=]|,(?=\S)|(?<=[ -~])\|/;

/** Bits of oddness that a rare but sound word may have. */
const MIN_ODDNESS = 6;
/** The oddness for each ideograph in text that is beyond suspicion. */
const PLAIN_IDEOGRAPH = -3;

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

/** The fields of a record that could be garbled. */
export function tellingFields(text: string): Span[] {
  const fields: Span[] = [];
  let start = 0;
  for (const { 0: separator, index } of [
    ...text.matchAll(new RegExp(FIELD_SEPARATOR, 'g')),
    { 0: '', index: text.length },
  ]) {
    if (TELLING.test(text.slice(start, index))) fields.push({ start, end: index });
    start = index + separator.length;
  }
  return fields;
}

/**
 * Misreading never makes a run of ordinary words in another script. It can in Latin, where a letter here and there
 * changes, so this says nothing of Latin text.
 */
export function isPlainlySound(text: string): boolean {
  if (!/[\u0370-\uffff]{3}/.test(text) || /[\0\x80-\x9f\xa1-\xaa\xac-\xba\xbc-\u02ff]/.test(text))
    return false;
  // Japanese and Chinese encodings share their kana, so one read as the other is only a little odd.
  const ideographs = text.replace(/[^\u3000-\ud7ff]+/g, '').length;
  return !oddestStretch(text, 0) && (ideographs === 0 || oddness(text) < ideographs * PLAIN_IDEOGRAPH);
}

/** The run of odd words, within one field, that is oddest in all. Null where no word is odd. */
export function oddestStretch(text: string, minOddness = MIN_ODDNESS): Span | null {
  let oddest: Span | null = null;
  let most = minOddness;
  let run = { start: 0, end: 0, bits: 0 };
  for (const { start, end } of tellingWords(text)) {
    const bits = oddness(text.slice(start, end));
    const goesOn = run.bits > 0 && !FIELD_SEPARATOR.test(text.slice(run.end, start + 1));
    run = goesOn ? { start: run.start, end, bits: run.bits + bits } : { start, end, bits };
    if (run.bits > most) [oddest, most] = [run, run.bits];
  }
  return oddest;
}

/** The words, between spaces and separators, that `changes` touch. */
export function changedWords(text: string, changes: readonly Change[]): { before: string; after: string }[] {
  const words: (Span & { changes: Change[] })[] = [];
  for (const change of changes) {
    let { start, end } = change;
    const floor = words.at(-1)?.end ?? 0;
    while (start > floor && !WORD_EDGE.test(text[start - 1]!)) start--;
    while (end < text.length && !WORD_EDGE.test(text[end]!)) end++;
    if (words.length === 0 || change.start >= floor) words.push({ start, end, changes: [] });
    words.at(-1)!.changes.push(change);
    words.at(-1)!.end = Math.max(end, floor);
  }
  return words.map(({ start, end, changes }) => ({
    before: text.slice(start, end),
    after: applyChanges(text, changes, start, end),
  }));
}

/** `hahaha` says no more than `ha`. */
export function withoutRepeats(text: string): string {
  return text.replace(/([^]{1,6}?)\1+/gu, '$1');
}
