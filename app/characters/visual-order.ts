import { changesBy } from '../bytes/text-changes';

/** Hebrew words with the numbers and signs among them, as far as a field's end. The full stop stands at the left. */
const HEBREW_RUN =
  /(?:(?<![\w.,])[.!?:]+)?[()]?[\u05d0-\u05ea](?:(?:[\d ().:/!?%'-]| ,|"(?=[\u05d0-\u05ea]))*[\u05b0-\u05f4])*[()]?/g;
const NUMBER_OR_CHARACTER = /\d+(?:[.:/-]\d+)*%?|[^]/g;
const MIRRORED: Record<string, string> = { '(': ')', ')': '(' };

const FINAL_FORM = '[ךםןףץ]';
const LETTER = '[\u05d0-\u05ea]';
const AT_START = new RegExp(`(?<!${LETTER})${FINAL_FORM}(?=${LETTER})`, 'g');
const AT_END = new RegExp(`(?<=${LETTER})${FINAL_FORM}(?!${LETTER})`, 'g');

/** Five letters have a form that only ends a word. In visual order it begins one. */
export function isInVisualOrder(text: string): boolean {
  return (text.match(AT_START)?.length ?? 0) > 4 * (text.match(AT_END)?.length ?? 0);
}

export const reversedHebrew = changesBy(HEBREW_RUN, (run) => {
  const parts = run.match(NUMBER_OR_CHARACTER)!;
  // A lone bracket at the edge belongs to the text around the run.
  const isBalanced = run.split('(').length === run.split(')').length;
  const before = !isBalanced && /[()]/.test(parts[0]!) ? parts.shift()! : '';
  const after = !isBalanced && /[()]/.test(parts.at(-1)!) ? parts.pop()! : '';
  return before + parts.reduce((later, part) => (MIRRORED[part] ?? part) + later, '') + after;
});
