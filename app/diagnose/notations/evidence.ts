import { windowsPathsIn } from '../../characters/notations/backslash';
import { matchesAt, type Escape } from '../../characters/notations/escape';
import { NOTATIONS } from './notations';
import type { Reading } from './reading';

/** `used`: it stands for its character. `mentioned`: the text is about the escape. `chance`: it may be none. */
type Role = 'used' | 'mentioned' | 'chance';

const ABOUT_ESCAPES =
  /\b(?:(?:un)?escap|entit(?:y|ies)|ampersand|code ?point|punycode|octal|surrogate pair|instead of|stands for|(?:en|de)coded as|regex|literal)/i;
/** Two or more escapes of bytes, which make one character of UTF-8. */
const SEVERAL_BYTES = /^(?:\\+\w+){2}/;

/** Whether the escapes stand for their characters beyond fair doubt. */
export function areInUse(reading: Reading): boolean {
  const roles = reading.lines.flatMap(({ line, escapes }) => {
    const isInPath = windowsPathsIn(line);
    const isAboutEscapes = ABOUT_ESCAPES.test(line);
    return escapes
      .filter(({ fault }) => !fault)
      .map((escape): Role => {
        if (isByChance(reading, line, escape, isInPath(escape.start))) return 'chance';
        return isAboutEscapes || isQuotedAlone(line, escape) ? 'mentioned' : 'used';
      });
  });
  const count = (role: Role): number => roles.filter((each) => each === role).length;
  return count('used') > 3 * count('mentioned');
}

function isByChance({ name, confidence }: Reading, line: string, escape: Escape, isInPath: boolean): boolean {
  const { byChance } = NOTATIONS[name];
  const isOneByte =
    (name === 'hex' || name === 'octal') && !SEVERAL_BYTES.test(line.slice(escape.start, escape.end));
  // Programs escape ASCII on purpose, and some code page makes a letter of the \xde in C:\php\xdebug.
  if (isOneByte && (escape.text <= '\x7f' || (isInPath && confidence !== undefined))) return true;
  return byChance !== undefined && matchesAt(byChance, line, escape.start);
}

/** As in "can't encode character '\xe9'". */
function isQuotedAlone(line: string, { start, end }: Escape): boolean {
  const around = line.charAt(start - 1) + line.charAt(end);
  return /^(?:''|""|``|`'|\(\)|‘’|“”)$/.test(around) && !SEVERAL_BYTES.test(line.slice(start, end));
}
