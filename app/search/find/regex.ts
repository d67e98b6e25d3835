import { usageError } from '../../errors';
import { hex } from '../../numbers';

/** JavaScript's syntax, by code point, with `^` and `$` at every line. */
export function compileRegex(pattern: string, ignoreCase: boolean): RegExp {
  // Other dialects let any punctuation be escaped, as in \- or \", which the u flag refuses.
  const source = pattern.replace(/\\([ -/:-@[-`{-~])/g, (_, sign: string) => escapeCharacter(sign));
  try {
    return new RegExp(source, ignoreCase ? 'gimu' : 'gmu');
  } catch (error) {
    throw usageError(`The regular expression is not valid: ${regexFailure(error)}.`);
  }
}

export function escapeCharacter(character: string): string {
  return `\\u{${hex(character.codePointAt(0)!)}}`;
}

/** The cause alone: the engine's message begins by repeating the pattern. */
export function regexFailure(error: unknown): string {
  return (error as Error).message.split(': ').at(-1)!.toLowerCase();
}
