import { readBytes, type ByteRange, type ByteSource } from '../../bytes/source';
import type { EncodingName } from '../catalogue';
import { ESCAPE, TRUNCATED } from '../marks';
import { tryEncode } from '../strings';
import { nameOf } from './character-names';
import { decodeWindow, type DecodedWindow } from './window';

/** Bytes on each side of the cursor; enough for the longest emoji sequences in UTF-32. */
const CONTEXT = 256;

export interface NamedCodePoint extends ByteRange {
  codePoint: number;
  name: string;
}

/** What a reader sees as one character. For anything but a `grapheme`, only the range and `bytes` are filled. */
export interface CharacterDescription extends ByteRange {
  kind: 'grapheme' | 'invalid' | 'truncated' | 'escape';
  text: string;
  /** The name of the whole, where a sequence has one: `FLAG: NORWAY`. */
  sequenceName: string | null;
  codePoints: NamedCodePoint[];
  /** As they are in the data. */
  bytes: Uint8Array;
  utf8: Uint8Array;
  utf16le: Uint8Array;
}

/** Null past the end of the data. */
export async function describeCharacterAt(
  source: ByteSource,
  encoding: EncodingName,
  offset: number,
): Promise<CharacterDescription | null> {
  if (offset >= source.size) return null;
  const start = Math.max(0, offset - CONTEXT);
  const decoded = await decodeWindow(source, encoding, start, offset - start + CONTEXT);
  const index = decoded.offsets.findLastIndex((begins) => begins <= offset);
  const code = decoded.codes[index]!;
  const members = code < 0 ? [index] : graphemeAround(decoded, index);
  const rangeOf = (member: number): ByteRange => ({
    offset: decoded.offsets[member]!,
    length: decoded.lengths[member]!,
  });

  const codePoints = members.flatMap((member) =>
    [...(code < 0 ? '' : memberText(decoded, member))].map((character) => ({
      ...rangeOf(member),
      codePoint: character.codePointAt(0)!,
      name: nameOf(character) ?? '',
    })),
  );
  const text = String.fromCodePoint(...codePoints.map(({ codePoint }) => codePoint));
  const first = rangeOf(members[0]!).offset;
  const length = members.reduce((sum, member) => sum + rangeOf(member).length, 0);
  return {
    kind: code >= 0 ? 'grapheme' : code === ESCAPE ? 'escape' : code === TRUNCATED ? 'truncated' : 'invalid',
    offset: first,
    length,
    text,
    sequenceName: codePoints.length > 1 ? nameOf(text) : null,
    codePoints,
    bytes: await readBytes(source, first, length),
    utf8: tryEncode(text, 'utf-8')!,
    utf16le: tryEncode(text, 'utf-16le')!,
  };
}

/** What is not a character stands as NUL, which joins no grapheme. */
function memberText({ codes, marks }: DecodedWindow, index: number): string {
  const base = String.fromCodePoint(Math.max(0, codes[index]!));
  return marks[index] ? base + String.fromCodePoint(marks[index]) : base;
}

function graphemeAround(decoded: DecodedWindow, index: number): number[] {
  const texts = Array.from(decoded.codes, (_, member) => memberText(decoded, member));
  const owners = texts.flatMap((text, member) => Array<number>(text.length).fill(member));
  const grapheme = new Intl.Segmenter('en').segment(texts.join('')).containing(owners.indexOf(index))!;
  return [...new Set(owners.slice(grapheme.index, grapheme.index + grapheme.segment.length))];
}
