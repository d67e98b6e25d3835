/** The text, or its first `length` characters and an ellipsis. */
export function excerptOf(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 1)];
  // Joining makes a copy; a slice would keep the whole text that it came from alive.
  return characters.slice(0, length).join('') + (characters.length > length ? '…' : '');
}
