import { toBase64Digits, toHexDigits, type Base64Alphabet } from '../../bytes/digits';
import type { Chunks } from '../../bytes/chunks';
import { ascii, framed, roomInside, type Frame, type Literal, type LiteralRequest } from './literal';

/** Upper-case hex with nothing between the bytes. No line ends inside a byte. */
export function hexLiteral(frame: Frame, { size, wrap }: LiteralRequest): Literal {
  const width = 2 * Math.max(1, Math.floor(roomInside(frame, wrap) / 2));
  return digitLiteral(frame, 2 * size, width, toHexDigits);
}

export function base64Literal(
  frame: Frame,
  { size, wrap }: LiteralRequest,
  alphabet: Base64Alphabet,
): Literal {
  const digits = alphabet === 'url' ? Math.ceil((size * 4) / 3) : Math.ceil(size / 3) * 4;
  return digitLiteral(frame, digits, roomInside(frame, wrap), (input) => toBase64Digits(input, alphabet));
}

function digitLiteral(
  frame: Frame,
  digits: number,
  width: number,
  encode: (input: Chunks) => Chunks,
): Literal {
  if (digits <= width) return framed(frame, digits, encode);
  const breaks = Math.ceil(digits / width) - 1;
  const body = (input: Chunks): Chunks => breakLines(encode(input), width, ascii(frame.lineBreak));
  return framed(frame, digits + breaks * frame.lineBreak.length, body);
}

async function* breakLines(input: Chunks, width: number, lineBreak: Uint8Array): AsyncGenerator<Uint8Array> {
  let output = new Uint8Array(0);
  let column = 0;
  for await (const chunk of input) {
    const most = chunk.length + (Math.ceil(chunk.length / width) + 1) * lineBreak.length;
    if (output.length < most) output = new Uint8Array(most);
    // Moving lines inside one buffer spares a subarray for each.
    let from = most - chunk.length;
    let to = 0;
    output.set(chunk, from);
    while (from < most) {
      if (column === width) {
        for (const byte of lineBreak) output[to++] = byte;
        column = 0;
      }
      const count = Math.min(width - column, most - from);
      output.copyWithin(to, from, from + count);
      from += count;
      to += count;
      column += count;
    }
    yield output.subarray(0, to);
  }
}
