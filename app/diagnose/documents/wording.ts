import { excerptOf } from '../../search/excerpt';
import { visibleText } from '../../visible-text';

/** A user's text, safe for a message and no longer than `length`. */
export function excerpt(text: string, length: number): string {
  return visibleText(excerptOf(text, length));
}

/** A part's or a column's name. */
export function quoted(name: string): string {
  return `"${excerpt(name, 120)}"`;
}
