import { concatBytes, copyOf, type Chunks } from '../bytes/chunks';
import type { Sieve } from '../bytes/sieve';
import { asBuffer } from '../bytes/views';

// Text is judged a segment at a time: a line with its line end, or a stretch of a long line. Where a segment ends
// depends only on the text, never on the chunks it came in.

const LF = 0x0a;
const MAX_SEGMENT_SIZE = 2048;
/** A run of misread characters of two, three or four bytes each is whole after this many. */
const COMMON_MULTIPLE = 12;

/** Where the segment that begins at `start` ends. The text's end ends one too. */
export function segmentEnd(text: Uint8Array, start: number): number {
  const limit = start + MAX_SEGMENT_SIZE;
  const lineEnd = text.subarray(start, limit).indexOf(LF);
  if (lineEnd >= 0) return start + lineEnd + 1;
  if (limit >= text.length) return text.length;
  // No encoding has a byte this low inside a character.
  for (let at = limit - 1; at >= start; at--) if (text[at]! < 0x30 && text[at] !== 0x0d) return at + 1;
  let cut = start;
  for (let at = start, characters = 0; at <= limit; at++) {
    if ((text[at]! & 0xc0) !== 0x80 && characters++ % COMMON_MULTIPLE === 0) cut = at;
  }
  return cut;
}

/** Regroups the pieces of a text into borrowed blocks that hold only whole segments. */
export class SegmentBlocks {
  private carried: Uint8Array = new Uint8Array(0);

  *add(piece: Uint8Array): Generator<Buffer> {
    let rest = asBuffer(piece);
    if (this.carried.length > 0) {
      // Only the unfinished line is copied, not the whole piece.
      const lineEnd = rest.indexOf(LF) + 1;
      const joined = asBuffer(concatBytes([this.carried, rest.subarray(0, lineEnd || undefined)]));
      if (lineEnd) yield joined;
      rest = lineEnd ? rest.subarray(lineEnd) : joined;
    }
    let end = rest.lastIndexOf(LF) + 1;
    if (end > 0) yield rest.subarray(0, end);
    // These go one to a block, since two short ones at the end of a block would be taken for one.
    while (rest.length - end > MAX_SEGMENT_SIZE) yield rest.subarray(end, (end = segmentEnd(rest, end)));
    this.carried = copyOf(rest.subarray(end));
  }

  *end(): Generator<Buffer> {
    if (this.carried.length > 0) yield asBuffer(this.carried);
  }
}

export async function* segmentBlocks(text: Chunks): AsyncGenerator<Buffer> {
  const blocks = new SegmentBlocks();
  for await (const piece of text) yield* blocks.add(piece);
  yield* blocks.end();
}

export interface Segment {
  line: string;
  /** Empty where a long line goes on, or the text ends without one. */
  lineEnd: string;
  /** In the block's bytes. */
  start: number;
}

export function* segmentsOf(block: Uint8Array, from = 0): Generator<Segment> {
  for (let start = from, end; start < block.length; start = end) {
    end = segmentEnd(block, start);
    yield segmentAt(block, start, end);
  }
}

/** The range of each segment in which the sieve finds something. */
export function* siftedRanges(block: Uint8Array, sieve: Sieve): Generator<[start: number, end: number]> {
  const bytes = asBuffer(block);
  let end = 0;
  for (const place of sieve.placesIn(block)) {
    if (place < end) continue;
    let start = Math.max(end, place > 0 ? bytes.lastIndexOf(LF, place - 1) + 1 : 0);
    while ((end = segmentEnd(block, start)) <= place) start = end;
    yield [start, end];
  }
}

export function* siftedSegments(block: Uint8Array, sieve: Sieve): Generator<Segment> {
  for (const [start, end] of siftedRanges(block, sieve)) yield segmentAt(block, start, end);
}

export function segmentAt(block: Uint8Array, start: number, end: number): Segment {
  const text = asBuffer(block).toString('utf8', start, end);
  const length = text.length - (text.endsWith('\r\n') ? 2 : Number(text.endsWith('\n')));
  return { line: text.slice(0, length), lineEnd: text.slice(length), start };
}
