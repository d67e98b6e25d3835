import { countWhile } from '@app/binary-search';
import type { ByteRange } from '@app/bytes/source';
import type { DecodedWindow } from '@app/encodings/views/window';

export interface Character extends ByteRange {
  /** A code point, or one of the negative marks. */
  code: number;
  /** Empty for a mark. */
  text: string;
}

export function characterIn({ offsets, lengths, codes, marks }: DecodedWindow, index: number): Character {
  const code = codes[index]!;
  const text =
    code < 0 ? '' : String.fromCodePoint(code) + (marks[index] ? String.fromCodePoint(marks[index]) : '');
  return { offset: offsets[index]!, length: lengths[index]!, code, text };
}

export function characterCovering(window: DecodedWindow, offset: number): Character | undefined {
  const index = countWhile(window.offsets.length, (at) => window.offsets[at]! <= offset) - 1;
  const character = index < 0 ? undefined : characterIn(window, index);
  return character && offset < character.offset + character.length ? character : undefined;
}
