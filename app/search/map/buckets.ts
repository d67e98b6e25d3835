import type { ByteClass } from '../../bytes/byte-class';

export const BYTE_CLASSES: readonly ByteClass[] = ['nul', 'control', 'space', 'ascii', 'high'];

/** The data in equal parts. */
export interface ByteMap {
  bucketCount: number;
  /** From 0 to 1, at `bucket * BYTE_CLASSES.length` plus the class's place in that list. */
  shares: Float32Array;
  /** From 0 to 8 bits a byte. */
  entropy: Float32Array;
  /** Every byte was counted, not just samples. */
  exact: boolean;
}

export function bucketStart(bucket: number, bucketCount: number, size: number): number {
  // In two parts, because `bucket * size` can pass 2^53.
  return bucket * Math.floor(size / bucketCount) + Math.floor((bucket * (size % bucketCount)) / bucketCount);
}
