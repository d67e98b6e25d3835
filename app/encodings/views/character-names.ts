import { unicodeAliases, unicodeName } from 'unicode-name';
import { visibleText } from '../../visible-text';

/** The name of a character, or of a sequence that has one, such as a flag. Controls go by their usual alias. */
export function nameOf(text: string): string | null {
  return unicodeName(text) ?? null;
}

/** Further names and abbreviations: `NBSP`, `BOM`, `LF`. */
export function aliasesOf(text: string): string[] {
  return Object.values(unicodeAliases(text) ?? {}).flat();
}

/** Something to show for a character on one line: a picture for a control, a dotted circle under a mark. */
export function glyphOf(text: string): string {
  if (/^\p{M}/u.test(text)) return `◌${text}`;
  return /^[\p{Cf}\u0080-\u009f\u2028\u2029]$/u.test(text) ? '⬚' : visibleText(text);
}
