import { windowsPathsIn } from '../../characters/notations/backslash';
import type { Escape } from '../../characters/notations/escape';
import type { Reading } from './reading';
import type { Setting } from './setting';

const ABOUT_ESCAPES =
  /\b(?:(?:un)?escap|entit(?:y|ies)|ampersand|code ?point|punycode|octal|surrogate pair|instead of|stands for|(?:en|de)coded as|regex|literal)/i;
/** Two or more escapes that make one character. */
const SEVERAL = /\\+\w+\\/;

/** Whether the escapes stand for their characters beyond fair doubt, and are not what the text is about. */
export function areInUse({ name, lines }: Reading, setting: Setting): boolean {
  let [used, mentioned] = [0, 0];
  for (const { line, escapes } of lines) {
    const isInPath = windowsPathsIn(line);
    const isAboutEscapes = ABOUT_ESCAPES.test(line);
    for (const escape of escapes.filter(({ fault }) => !fault)) {
      const isAlone = !SEVERAL.test(line.slice(escape.start, escape.end));
      // Programs escape ASCII on purpose, and some code page makes a letter of the \xde in C:\php\xdebug.
      const isOneByte = isAlone && (name === 'hex' || name === 'octal');
      if (isOneByte && (escape.text <= '\x7f' || isInPath(escape.start))) continue;
      // A link in a manual is meant as it stands, but `H\xf6gskolan` is not.
      if (setting === 'long text' && (name === 'url' || !isInWord(line, escape))) continue;
      if (isAboutEscapes || (isAlone && isCited(line, escape))) mentioned++;
      else used++;
    }
  }
  return used > 3 * mentioned;
}

function isInWord(line: string, { start, end, text }: Escape): boolean {
  return /[\p{L}’]/u.test(text) && /\p{L}/u.test(line.charAt(start - 1) + line.charAt(end));
}

/** As in "can't encode character '\xe9'", or a range: `\x80-\xff`. */
function isCited(line: string, { start, end }: Escape): boolean {
  const isQuoted = /^(?:''|""|``|`'|\(\)|‘’|“”)$/.test(line.charAt(start - 1) + line.charAt(end));
  return isQuoted || (line.startsWith('-\\', end) && !/\w/.test(line.charAt(start - 1)));
}
