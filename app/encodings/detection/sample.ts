import { readBytes, type ByteSource } from '../../bytes/source';
import { KIB } from '../../numbers';

/** Bytes and where they came from. */
export interface Piece {
  offset: number;
  bytes: Uint8Array;
}

const WHOLE_UP_TO = 256 * KIB;
const HEAD_SIZE = 64 * KIB;
const SPOT_SIZE = 4 * KIB;
const SPOT_COUNT = 16;
const MAX_EVIDENCE = 64;
/** Enough of what precedes a piece of evidence to start at the beginning of its line. */
const LEAD_IN = 256;

/**
 * All of a small source; of a large one the head, spots spread as far as the end, and each place in `evidence`.
 * The pieces are in order, never touch, and start on a multiple of four, as wide encodings need.
 */
export async function sampleOf(source: ByteSource, evidence: readonly number[] = []): Promise<Piece[]> {
  if (source.size <= WHOLE_UP_TO) return [{ offset: 0, bytes: await readBytes(source, 0, source.size) }];
  const lastStart = source.size - SPOT_SIZE + 3;
  const spots = Array.from({ length: SPOT_COUNT }, (_, index) => (lastStart / SPOT_COUNT) * (index + 1));
  const starts = [...spots, ...evidence.slice(0, MAX_EVIDENCE).map((offset) => offset - LEAD_IN)];
  const ranges = [{ start: 0, end: HEAD_SIZE }];
  for (const start of starts.map((start) => 4 * Math.floor(start / 4)).sort((a, b) => a - b)) {
    const last = ranges.at(-1)!;
    if (start <= last.end) last.end = Math.max(last.end, start + SPOT_SIZE);
    else ranges.push({ start, end: start + SPOT_SIZE });
  }
  const pieces: Piece[] = [];
  for (const { start, end } of ranges) {
    pieces.push({ offset: start, bytes: await readBytes(source, start, end - start) });
  }
  return pieces;
}

export function sizeOf(pieces: readonly Piece[]): number {
  return pieces.reduce((size, { bytes }) => size + bytes.length, 0);
}

export function partOf({ offset, bytes }: Piece, start: number, end?: number): Piece {
  return { offset: offset + start, bytes: bytes.subarray(start, end) };
}
