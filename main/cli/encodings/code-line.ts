import { glyphOf, nameOf } from '@app/encodings/views/character-names';
import { codePointLabel } from '@app/numbers';

/** `U+00D8`, the glyph and the name, with tabs between. */
export function describeText(text: string): string {
  const characters = [...text];
  const labels = characters.map((character) => codePointLabel(character.codePointAt(0)!));
  return `${labels.join(' ')}\t${glyphOf(text)}\t${characters.map(nameOf).join(' + ')}`;
}
