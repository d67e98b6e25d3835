import { visibleText } from '../../visible-text';

/** A user's text, safe for a message and no longer than `length`. */
export function excerpt(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return visibleText(characters.slice(0, length).join('')) + (characters.length > length ? '…' : '');
}

/** A part's or a column's name. */
export function quoted(name: string): string {
  return `"${excerpt(name, 120)}"`;
}
