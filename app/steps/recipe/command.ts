import type { Recipe } from '../catalogue';
import { formatRecipe } from './format';

export type Shell = 'posix' | 'powershell';

const CONTROLS = /([\x00-\x09\x0b-\x1f\x7f-\x9f]+)/;

/** The `hexplain run` command for a recipe. Without a path, it reads standard input. */
export function recipeCommand(recipe: Recipe, shell: Shell, path?: string): string {
  // Quoting does not stop a name that starts with a dash from being taken for a flag.
  const file = path === undefined ? [] : [path.startsWith('-') ? `./${path}` : path];
  const words =
    shell === 'posix'
      ? [formatRecipe(recipe), ...file].map(posixWord)
      : // Windows PowerShell mangles " on its way to a program, and a .cmd launcher expands % and !.
        [formatRecipe(recipe, { quote: "'", avoid: '"%!' }), ...file].map(powerShellWord);
  return ['hexplain', 'run', ...words].join(' ');
}

function posixWord(text: string): string {
  if (/^[\w./][\w./+:@,-]*$/.test(text)) return text;
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  // A terminal would act on a pasted control character.
  const spellControls = (controls: string): string =>
    `"$(printf '${Array.from(new TextEncoder().encode(controls), octal).join('')}')"`;
  return text
    .split(CONTROLS)
    .map((part, index) => (index % 2 ? spellControls(part) : `'${part.replaceAll("'", "'\\''")}'`))
    .join('');
}

function powerShellWord(text: string): string {
  const parts = text.split(CONTROLS).flatMap((part, index) =>
    index % 2
      ? Array.from(part, (control) => `[char]${control.charCodeAt(0)}`)
      : // PowerShell also takes the typographic single quotes for quotes.
        `'${part.replace(/['\u2018-\u201b]/g, '$&$&')}'`,
  );
  return parts.length === 1 ? parts[0]! : `(${parts.join(' + ')})`;
}
