import { chunksOf } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';

export interface Histogram {
  /** By byte value. */
  counts: Float64Array;
  /** From 0 to 8 bits a byte. */
  entropy: number;
}

export async function histogramOf(source: ByteSource): Promise<Histogram> {
  const counts = new Float64Array(256);
  for await (const chunk of chunksOf(source)) countBytes(chunk, counts);
  return { counts, entropy: entropyOf(counts) };
}

/** Four tallies, so that in a run of one value an increment need not wait for the one before. */
const tallies = new Int32Array(4 * 256);

/** Adds a chunk's bytes to `counts`. */
export function countBytes(bytes: Uint8Array, counts: Float64Array): void {
  tallies.fill(0);
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    tallies[bytes[at]!]!++;
    tallies[256 + bytes[at + 1]!]!++;
    tallies[512 + bytes[at + 2]!]!++;
    tallies[768 + bytes[at + 3]!]!++;
  }
  for (; at < bytes.length; at++) tallies[bytes[at]!]!++;
  for (let index = 0; index < tallies.length; index++) counts[index & 0xff]! += tallies[index]!;
}

export function entropyOf(counts: Float64Array): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  return counts.reduce(
    (bits, count) => (count ? bits + (count / total) * Math.log2(total / count) : bits),
    0,
  );
}
