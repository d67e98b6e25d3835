import type { Change } from '../bytes/text-changes';
import { lookalikeLettersIn } from '../judge/lookalike-letters';
import { looksLikeCode, withoutProse } from './code-lines';

/** A dash counts only where it begins an option. */
const TYPOGRAPHY =
  /[\xa0\u2007\u202f“”„‟‘’‚]|(?:-(?<!\S.)[–—−]|[–—−](?<!\S.)|[–—](?<!\S.)-)(?=[A-Za-z])|−(?=\s?\d)/g;

/** For a `Sieve`: the bytes without which a line has no such letter, and no such typography. */
export const LOOKALIKE_SIGNS = [/[A-Za-z][\xce-\xd4]/, /[\xce-\xd4][\x80-\xbf][A-Za-z]/];
export const TYPOGRAPHY_SIGNS = [/\xc2\xa0/, /\xe2\x80[\x87\x93\x94\x98-\x9f\xaf]/, /\xe2\x88\x92/];

/** The few words that follow one dash: the rest are long options, whose two hyphens an editor joined. */
const SHORT_OPTION = /^(?:[A-Za-z]{1,4}(?![\w-])|[A-Z]\w*)/;

export function lookalikeLetters(line: string): Change[] {
  return lookalikeLettersIn(line).map(({ index, twin }) => ({ start: index, end: index + 1, text: twin }));
}

/** What word processors and web pages make of spaces, hyphens and quotes, in a line where they break something. */
export function typographyInCode(line: string): Change[] {
  if (line.search(TYPOGRAPHY) < 0 || !looksLikeCode(line.replace(TYPOGRAPHY, (sign) => plainFor(sign, ''))))
    return [];
  const code = withoutProse(line);
  // Between curly quotes is a string too, whose apostrophes and spaces are the writer's own.
  const outside = code.replace(/(?<=[“„])[^“”„]*(?=[“”])/g, (inside) => '_'.repeat(inside.length));
  return Array.from(outside.matchAll(TYPOGRAPHY), ({ 0: sign, index }) => ({
    start: index,
    end: index + sign.length,
    text: plainFor(sign, line.slice(index + sign.length)),
  })).filter(
    ({ start }) =>
      !/^\p{L}’\p{L}/u.test(line.slice(start - 1, start + 2)) || /\bN$/.test(line.slice(0, start)),
  );
}

function plainFor(sign: string, rest: string): string {
  if (/\s/.test(sign)) return ' ';
  if (/[“”„‟]/.test(sign)) return '"';
  if (/[‘’‚]/.test(sign)) return "'";
  const isLong = sign.length > 1 || sign === '—' || (sign === '–' && rest !== '' && !SHORT_OPTION.test(rest));
  return isLong ? '--' : '-';
}
