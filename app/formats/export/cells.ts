import { piecesOf, type Chunks } from '../../bytes/chunks';
import { KIB } from '../../numbers';
import { ascii, framed, roomInside, type Frame, type Literal, type LiteralRequest } from './literal';

/** How each byte is spelled, and what stands between two on a line. */
export interface Cells {
  spell(byte: number): string;
  separator: string;
}

const PIECE_SIZE = 32 * KIB;
/** Room for the longest cell with its separator. Copying all of it, word by word, beats a loop over its length. */
const SLOT = 16;

export function cellLiteral(frame: Frame, cells: Cells, { size, wrap }: LiteralRequest): Literal {
  const spellings = Array.from({ length: 256 }, (_, byte) => cells.spell(byte));
  const room = roomInside(frame, wrap);
  const body = (input: Chunks): Chunks =>
    writeCells(input, spellings, cells.separator, frame.lineBreak, room);
  if (size === 0) return framed(frame, 0, body);

  const width = spellings[0]!.length;
  if (spellings.some((spelling) => spelling.length !== width)) return framed(frame, null, body);
  const gap = cells.separator.length;
  const perLine = Math.max(1, Math.floor((room + gap) / (width + gap)));
  const breaks = Math.floor((size - 1) / perLine);
  return framed(frame, size * width + (size - 1 - breaks) * gap + breaks * frame.lineBreak.length, body);
}

async function* writeCells(
  input: Chunks,
  spellings: string[],
  separator: string,
  lineBreak: string,
  room: number,
): AsyncGenerator<Uint8Array> {
  const slots = new DataView(ascii(spellings.map((cell) => (cell + separator).padEnd(SLOT)).join('')).buffer);
  const widths = Uint8Array.from(spellings, (cell) => cell.length);
  const breakBytes = ascii(lineBreak);
  const gap = separator.length;
  const output = new Uint8Array(PIECE_SIZE * (SLOT + breakBytes.length) + SLOT);
  const view = new DataView(output.buffer);
  let column = 0;

  /** Every cell is followed by a separator, which is taken back at a line break. */
  function fill(piece: Uint8Array, start: number): number {
    let to = start;
    for (const byte of piece) {
      const width = widths[byte]!;
      if (column > 0 && column + width > room) {
        to -= gap;
        for (const breakByte of breakBytes) output[to++] = breakByte;
        column = 0;
      }
      for (let at = 0; at < SLOT; at += 4)
        view.setUint32(to + at, slots.getUint32(byte * SLOT + at, true), true);
      to += width + gap;
      column += width + gap;
    }
    return to;
  }

  let heldBack = 0;
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk, PIECE_SIZE)) {
      output.set(ascii(separator));
      const end = fill(piece, heldBack);
      heldBack = gap;
      yield output.subarray(0, end - gap);
    }
  }
}
