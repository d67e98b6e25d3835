import { CHUNK_SIZE } from '../../bytes/chunks';
import type { EncodingName } from '../../encodings/catalogue';

export interface Reading {
  encoding: EncodingName;
  /** The bytes are UTF-8 as they stand. */
  isUtf8: boolean;
  /** The reader's state at the start, where it is not the usual one. */
  state?: number;
}

/** A run is its offset, its end and the index of its reading. */
export const RUN_FIELDS = 3;
/** In one batch, which covers at most a chunk. */
export const MAX_RUNS = CHUNK_SIZE;

/** Runs of printable characters, in order of offset and with no object for each. It is borrowed. */
export interface RunBatch {
  runs: Float64Array;
  readings: readonly Reading[];
  /** The data from `offset`. A run that begins before it must be read again. */
  bytes: Uint8Array;
  offset: number;
}
