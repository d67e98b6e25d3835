import { characterAt, escapesBy, type EscapeFinder } from './escape';
import { escapedBytes } from './escaped-bytes';

/** LaTeX's accents and the escaped quotes of SQL, of which some are followed by two hex digits by chance. */
const OTHER_ESCAPED_QUOTE = /\\'(?![\da-f]{2})/i;

export const rtfEscapes: EscapeFinder = (line, encoding) => {
  if (OTHER_ESCAPED_QUOTE.test(line)) return [];
  // After `\uN` come stand-ins for old readers: one, or as many as `\ucN` says, or the two bytes of an ideograph.
  const standIns = /\\uc(\d)(?![\da-f])/.exec(line)?.[1] ?? '1';
  const pattern = new RegExp(
    String.raw`(?:\\uc\d ?)?\\u(-?[1-9]\d{1,4})(?!\d) ?(?:(?<=\d{5} ?)\\'[89a-f][\da-f]\\'[\da-f]{2}|(?:\?|\\'[\da-f]{2}){${standIns}})`,
    'gi',
  );
  // The number has a sign, and 16 bits.
  const numbered = escapesBy(line, pattern, ([, digits]) => characterAt(Number(digits) & 0xffff));
  const rest = line.replace(pattern, (found) => ' '.repeat(found.length));
  const bytes = escapedBytes(rest, /\\'([\da-f]{2})/gi, 16, encoding);
  return [...numbered, ...bytes.filter(({ text, fault }) => fault ?? text > '\x7f')].sort(
    (a, b) => a.start - b.start,
  );
};
