import { piecesOf, type Chunks } from '../../bytes/chunks';
import { hex, KIB } from '../../numbers';
import { ascii, fixedLiteral, type FormatWriter } from './literal';

/** Before version 12 a literal has at most 255 elements, which a line this short cannot exceed. */
const MAX_WIDTH = 255;
const PIECE_SIZE = 32 * KIB;
const QUOTE = 0x27;
const LINE_BREAK = ascii(' +\n');
const MOST_OUTPUT_PER_BYTE = 12;

const isQuoted = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

function spell(byte: number): Uint8Array {
  if (isQuoted(byte)) return byte === QUOTE ? ascii("''") : Uint8Array.of(byte);
  // #$80 to #$FF would depend on the compiler's code page; four digits do not.
  return ascii(byte < 0x80 ? `#${byte}` : `#$${hex(byte, 4)}`);
}

async function* writeString(input: Chunks, width: number): AsyncGenerator<Uint8Array> {
  const spellings = Array.from({ length: 256 }, (_, byte) => spell(byte));
  const output = new Uint8Array(PIECE_SIZE * MOST_OUTPUT_PER_BYTE);
  const room = width - "'' +".length;
  let inQuotes = false;
  let column = 0;
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk, PIECE_SIZE)) {
      let to = 0;
      for (const byte of piece) {
        const spelling = spellings[byte]!;
        if (column > 0 && column + spelling.length > room) {
          if (inQuotes) output[to++] = QUOTE;
          for (const breakByte of LINE_BREAK) output[to++] = breakByte;
          inQuotes = false;
          column = 0;
        }
        if (inQuotes !== isQuoted(byte)) {
          output[to++] = QUOTE;
          column++;
          inQuotes = !inQuotes;
        }
        for (const character of spelling) output[to++] = character;
        column += spelling.length;
      }
      yield output.subarray(0, to);
    }
  }
  if (inQuotes) yield Uint8Array.of(QUOTE);
}

/** Each byte becomes the character of the same number. */
export const delphiString: FormatWriter = {
  literal: ({ size, wrap }) =>
    size === 0
      ? fixedLiteral("''")
      : { size: null, write: (input) => writeString(input, Math.min(wrap || Infinity, MAX_WIDTH)) },
};
