import type { Chunks } from '../../bytes/chunks';
import { withByteOrder, type EncodingName } from '../../encodings/catalogue';
import { unmappableError } from '../../encodings/faults';
import { tryEncode } from '../../encodings/strings';
import { hex } from '../../numbers';
import { stringsOf } from './strings';

/** `filename` is for HTTP, which has no continuations. */
export type HeaderStyle = 'b' | 'q' | 'filename' | 'mail-filename';

interface Layout {
  /** The most characters of encoded text in a part. */
  room(charset: string): number;
  /** How many of them these bytes take. */
  width(bytes: Uint8Array): number;
  part(bytes: Uint8Array, index: number, charset: string): string;
}

const MAX_WORD = 75;
const MAX_REMEMBERED = 20_000;

const escaper = (plain: RegExp, mark: string, space: string): ((bytes: Uint8Array) => string) => {
  const spellings = Array.from({ length: 256 }, (_, byte) =>
    plain.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : mark + hex(byte, 2),
  ).with(0x20, space);
  return (bytes) => bytes.reduce((text, byte) => text + spellings[byte], '');
};

/** The characters that are safe in every header, a display name included. */
const toQ = escaper(/[A-Za-z\d!*+/-]/, '=', '_');
const toPercent = escaper(/[\w.~-]/, '%', '%20');
const roomInWord = (charset: string): number => MAX_WORD - `=?${charset}?B??=`.length;
const fold = (index: number): string => (index > 0 ? '\r\n ' : '');

const LAYOUTS: Record<HeaderStyle, Layout> = {
  b: {
    room: (charset) => 3 * Math.floor(roomInWord(charset) / 4),
    width: (bytes) => bytes.length,
    part: (bytes, index, charset) =>
      `${fold(index)}=?${charset}?B?${Buffer.from(bytes).toString('base64')}?=`,
  },
  q: {
    room: roomInWord,
    width: (bytes) => toQ(bytes).length,
    part: (bytes, index, charset) => `${fold(index)}=?${charset}?Q?${toQ(bytes)}?=`,
  },
  filename: {
    room: () => 4096,
    width: (bytes) => bytes.length,
    part: (bytes, index, charset) => (index > 0 ? '' : `filename*=${charset}''`) + toPercent(bytes),
  },
  'mail-filename': {
    room: (charset) => MAX_WORD - `filename*0*=${charset}'';`.length,
    width: (bytes) => toPercent(bytes).length,
    part: (bytes, index, charset) =>
      (index > 0 ? `;${fold(index)}filename*${index}*=` : `filename*0*=${charset}''`) + toPercent(bytes),
  },
};

/** Each part is encoded on its own, so none splits a character or leaves ISO-2022-JP shifted. */
export async function* writeHeader(
  input: Chunks,
  style: HeaderStyle,
  name: EncodingName,
): AsyncGenerator<Uint8Array> {
  const layout = LAYOUTS[style];
  const encoding = withByteOrder(name);
  const charset = encoding.toUpperCase();
  const room = layout.room(charset);
  const widths = new Map<string, number>();
  const place = { offset: 0, line: 1 };
  let parts = 0;
  let pending = '';
  let used = 0;

  function widthOf(character: string): number {
    if (widths.size > MAX_REMEMBERED) widths.clear();
    const bytes = tryEncode(character, encoding);
    if (!bytes) throw unmappableError(encoding, character.codePointAt(0)!, place);
    return widths.set(character, layout.width(bytes)).get(character)!;
  }

  function finishPart(): string {
    const part = layout.part(tryEncode(pending, encoding)!, parts++, charset);
    [pending, used] = ['', 0];
    return part;
  }

  for await (const text of stringsOf(input)) {
    let output = '';
    for (const character of text) {
      const width = widths.get(character) ?? widthOf(character);
      // Characters may share a shift sequence, so their sum can be more than they take together.
      if (used + width > room) used = layout.width(tryEncode(pending + character, encoding)!) - width;
      if (used + width > room) output += finishPart();
      pending += character;
      used += width;
      place.offset += Buffer.byteLength(character);
      if (character === '\n') place.line++;
    }
    yield Buffer.from(output);
  }
  if (pending !== '') yield Buffer.from(finishPart());
}
