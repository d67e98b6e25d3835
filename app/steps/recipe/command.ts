import { originalBytes } from '../../undecodable';
import { visibleText } from '../../visible-text';
import type { Recipe } from '../catalogue';
import { formatRecipe, type Quoting } from './format';

export const SHELLS = ['powershell', 'cmd', 'posix'] as const;

export type Shell = (typeof SHELLS)[number];

export const SHELL_LABELS: Record<Shell, string> = {
  powershell: 'PowerShell',
  cmd: 'Command Prompt',
  posix: 'POSIX Shell',
};

/** What a terminal would act on when pasted, or cannot carry. */
const UNPRINTABLE = /([\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]+)/u;

/** What each shell has no sure way to quote. cmd expands % and ! even in quotes, and Windows PowerShell drops ". */
const UNQUOTABLE: Record<Shell, RegExp> = {
  powershell: /["\0]|\\$/,
  cmd: new RegExp(`["%!]|\\\\$|${UNPRINTABLE.source}`, 'u'),
  posix: /[\0\ud800-\udc7f\udd00-\udfff]/u,
};

/** With these written as the recipe's own escapes, it reads the same in PowerShell and in cmd. */
const WINDOWS_QUOTING: Quoting = { quote: "'", avoid: '"%!$`\u201c\u201d\u201e' };

export function usualShell(platform: string): Shell {
  return platform === 'win32' ? 'powershell' : 'posix';
}

/** Why `path` cannot be written in a command for `shell`, or null if it can. */
export function whyUnquotable(path: string, shell: Shell): string | null {
  const found = UNQUOTABLE[shell].exec(path)?.[0];
  return found
    ? `${SHELL_LABELS[shell]} has no safe way to write the ${visibleText(found)} in this file's path.`
    : null;
}

/**
 * The `hexplain run` command for a recipe. Without a path, it reads standard input. A path that `whyUnquotable`
 * objects to is written as FILE.
 */
export function recipeCommand(recipe: Recipe, shell: Shell, path?: string): string {
  const file = path === undefined ? [] : [whyUnquotable(path, shell) ? 'FILE' : notAFlag(path)];
  if (shell === 'posix') return ['hexplain run', ...[formatRecipe(recipe), ...file].map(posixWord)].join(' ');
  const word = shell === 'cmd' ? doubleQuoted : powerShellWord;
  const words = [formatRecipe(recipe, WINDOWS_QUOTING), ...file].map(word);
  // Windows PowerShell re-encodes whatever is piped or redirected.
  return ['hexplain run', ...words, '-o', word(`${file[0] ?? 'result'}.out`)].join(' ');
}

/** Quoting does not stop a name that starts with a dash from being taken for a flag. */
function notAFlag(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

function posixWord(text: string): string {
  if (/^[\w./][\w./+:@,-]*$/.test(text)) return text;
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  const spelled = (unprintable: string): string =>
    // $(…) drops line feeds at its end, so those stand in quotes as they are.
    unprintable.replace(/\n+|[^\n]+/g, (run) =>
      run.startsWith('\n') ? `'${run}'` : `"$(printf '${Array.from(originalBytes(run), octal).join('')}')"`,
    );
  return text
    .split(UNPRINTABLE)
    .map((part, index) => (index % 2 ? spelled(part) : `'${part.replaceAll("'", "'\\''")}'`))
    .join('');
}

function doubleQuoted(text: string): string {
  return `"${text}"`;
}

/** In double quotes, since cmd does not know single ones: pasted there by mistake, the & of a name still starts nothing. */
function powerShellWord(text: string): string {
  const spelled = (unprintable: string): string =>
    unprintable.replace(/[^]/g, (unit) => `$([char]${unit.charCodeAt(0)})`);
  // PowerShell also takes the typographic double quotes for quotes.
  const escaped = (part: string): string => part.replace(/[$`\u201c-\u201e]/g, '`$&');
  const parts = text.split(UNPRINTABLE).map((part, index) => (index % 2 ? spelled(part) : escaped(part)));
  return doubleQuoted(parts.join(''));
}
