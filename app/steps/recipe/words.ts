import { HexplainError } from '../../errors';
import { hex } from '../../numbers';
import { visibleText } from '../../visible-text';

export interface Word {
  text: string;
  /** Where it starts in the recipe. */
  position: number;
}

export type Quote = '"' | "'";

const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', "'": "'" };
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|([^]))/giu;
const BARE = /^[\p{L}\p{N}_.,:/+=@-]+$/u;
/** What cannot be seen, or would not survive a terminal. */
const HIDDEN = /[\p{C}\p{Default_Ignorable_Code_Point}]|[^\S ]/u;

/** A mistake in a recipe. Its offset is an index into the recipe's text. */
export function recipeError(position: number, message: string): HexplainError {
  return new HexplainError('usage', message, position);
}

/** The words of each step. Backslashes are escapes inside quotes, and ordinary characters outside. */
export function splitRecipe(recipe: string): Word[][] {
  const steps: Word[][] = [[]];
  const token = /\||(["'])((?:(?!\1)[^\\]|\\[^])*)\1|[^\s|]+/g;
  let lastBar = 0;
  for (const { 0: whole, 1: quote, 2: inside, index: position } of recipe.matchAll(token)) {
    const words = steps.at(-1)!;
    const end = position + whole.length;
    if (whole === '|') {
      if (words.length === 0) throw recipeError(position, 'A step is missing before |.');
      steps.push([]);
      lastBar = position;
    } else if (quote) {
      if (/[^\s|]/.test(recipe.charAt(end))) throw recipeError(end, 'A space must follow the closing quote.');
      words.push({ text: unescape(inside!, position + 1), position });
    } else {
      if (/^["']/.test(whole)) throw recipeError(position, `The quote ${whole[0]} is never closed.`);
      words.push({ text: whole, position });
    }
  }
  if (steps.at(-1)!.length > 0) return steps;
  if (steps.length > 1) throw recipeError(lastBar, 'A step is missing after |.');
  return [];
}

function unescape(text: string, position: number): string {
  return text.replace(
    ESCAPE,
    (escape, byte?: string, unit?: string, point?: string, letter?: string, at = 0) => {
      const code = parseInt(byte ?? unit ?? point ?? '', 16);
      const character = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPED[letter ?? ''];
      if (character !== undefined) return character;
      throw recipeError(
        position + at,
        `${visibleText(escape)} is not an escape. Write \\\\ for a backslash.`,
      );
    },
  );
}

/** The text as one word. Characters in `avoid` are written as escapes. */
export function quoteWord(text: string, quote: Quote, avoid: string): string {
  // ASCII first, because the other two patterns are slow to compile.
  if (/^[\w.,:/+=@-]+$/.test(text)) return text;
  if (BARE.test(text) && !HIDDEN.test(text)) return text;
  const spell = (character: string): string => {
    if (character === quote || character === '\\') return `\\${character}`;
    if (!HIDDEN.test(character) && !avoid.includes(character)) return character;
    const letter = ['n', 'r', 't'].find((name) => ESCAPED[name] === character);
    const code = character.codePointAt(0)!;
    return `\\${letter ?? (code < 0x100 ? `x${hex(code, 2)}` : `u{${hex(code, 4)}}`)}`;
  };
  return quote + Array.from(text, spell).join('') + quote;
}
