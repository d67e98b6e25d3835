import { peek, sliceChunks, type Chunks } from '../../../bytes/chunks';
import { asLatin1 } from '../../../bytes/views';
import { HexplainError } from '../../../errors';
import { KIB, MIB } from '../../../numbers';
import { CutError } from '../cut';
import { withMovedOffsets } from '../text-input';
import { frameOf, trailerOf, type Framed } from './frame';

/** A table is padded to the width of its value, so its header says nothing until all of it is seen. */
const MAX_TABLE = 4 * MIB;
const MAX_TRAILER = 4 * KIB;
/** Among other columns, 8, 16, 20, 32 or 64 bytes are a key or a digest, and the row is the point. */
const IDENTIFIER = /^[0\\]x(?:\w{16}|\w{32}|\w{40}|\w{64}|\w{128})$/;

export const valueText = ({ lines }: Framed): string => lines.map(({ text }) => text).join('\n');

/** The frame in a sample, for a hint. */
export function sampleFrame({ bytes, complete }: { bytes: Uint8Array; complete: boolean }): Framed | null {
  const frame = frameOf(asLatin1(bytes).replace(/^\xef\xbb\xbf/, ''), complete);
  if (frame === null || frame instanceof HexplainError) return null;
  return frame.hasOthers && IDENTIFIER.test(frame.lines[0]!.text) ? null : frame;
}

/** Gives `read` the value without its prompts, headers, borders and row counts. A bare value passes as it is. */
export async function* readOutput(
  input: Chunks,
  warn: (message: string) => void,
  read: (value: Chunks, preamble: string) => Chunks,
): Chunks {
  const { head, ended, whole } = await peek(input, MAX_TABLE);
  const frame = frameOf(asLatin1(head.subarray(0, MAX_TABLE)), ended);
  if (frame instanceof HexplainError) throw frame;
  if (!frame) return yield* read(whole, '');
  if (frame.hasOthers) warn('The other columns of the row were left out.');
  const value = ended
    ? held(valueText(frame))
    : withoutTrailer(sliceChunks(whole, frame.lines[0]!.offset), frame);
  yield* withMovedOffsets(
    value,
    (text) => read(text, frame.preamble),
    (offset) => offsetIn(frame, offset),
  );
  if (frame.cutAt !== undefined)
    throw new CutError(frame.cutAt, 'The value fills its column, so the client most likely cut it');
}

async function* held(text: string): Chunks {
  yield Buffer.from(text, 'latin1');
}

async function* withoutTrailer(input: Chunks, { preamble }: Framed): Chunks {
  let tail = Buffer.alloc(0);
  for await (const chunk of input) {
    const joined = Buffer.concat([tail, chunk]);
    tail = Buffer.from(joined.subarray(-MAX_TRAILER));
    yield joined.subarray(0, -MAX_TRAILER);
  }
  yield tail.subarray(0, trailerOf(asLatin1(tail), preamble).start);
}

/** Where an offset in the value lies in the whole. */
function offsetIn({ lines }: Framed, offset: number): number {
  let left = offset;
  for (const line of lines.slice(0, -1)) {
    if (left <= line.text.length) return line.offset + left;
    left -= line.text.length + 1;
  }
  return lines.at(-1)!.offset + left;
}
