import type { Change } from '../../bytes/text-changes';
import type { EncodingName } from '../../encodings/catalogue';

export interface Escape extends Change {
  /** Why it stands for no character. Its `text` is then the escape itself. */
  fault?: 'invalid' | 'cut';
}

/** Gives the escapes of one line, in order. `encoding` is that of escaped bytes. */
export type EscapeFinder = (line: string, encoding: EncodingName) => Escape[];

/** A control would act on a terminal, and a backslash would begin an escape that nobody wrote. */
export const STAYS_ESCAPED = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f\\]/;

/** `read` gives null for a match that is no escape after all. Two halves of a surrogate pair become one escape. */
export function escapesBy(
  line: string,
  pattern: RegExp,
  read: (match: RegExpExecArray) => string | null,
): Escape[] {
  const escapes: Escape[] = [];
  for (const match of line.matchAll(pattern)) {
    const text = read(match);
    if (text === null || STAYS_ESCAPED.test(text)) continue;
    const end = match.index + match[0].length;
    const last = escapes.at(-1);
    if (last?.end === match.index && /^[\ud800-\udbff][\udc00-\udfff]$/.test(last.text + text))
      Object.assign(last, { end, text: last.text + text });
    else escapes.push({ start: match.index, end, text });
  }
  return escapes.map((escape) =>
    escape.text.isWellFormed()
      ? escape
      : { ...escape, text: line.slice(escape.start, escape.end), fault: 'invalid' },
  );
}

export function characterAt(codePoint: number): string | null {
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : null;
}

/** For a pattern with hex digits in whichever of its groups took part. */
export function hexCharacter(match: RegExpExecArray): string | null {
  return characterAt(parseInt(match.slice(1).join(''), 16));
}

/** The escapes that `find` gives for each match of `pattern`. */
export function within(line: string, pattern: RegExp, find: (part: string) => Escape[]): Escape[] {
  return Array.from(line.matchAll(pattern)).flatMap(({ 0: part, index }) =>
    find(part).map((escape) => ({ ...escape, start: index + escape.start, end: index + escape.end })),
  );
}

/** Whether a sticky pattern, which may look behind, matches at `index`. */
export function matchesAt(pattern: RegExp, line: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(line);
}
