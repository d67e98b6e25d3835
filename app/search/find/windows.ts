import { chunksInto, type Chunks } from '../../bytes/chunks';

export interface SearchWindow {
  bytes: Uint8Array;
  /** The offset of `bytes` in the data. */
  offset: number;
  /** Matches that begin from here on are left to the next window, which begins with these bytes. */
  limit: number;
}

/** Brings a stream into `buffer`, which also holds the `overlap` that neighbouring windows share. */
export async function* overlappingWindows(
  chunks: Chunks,
  offset: number,
  buffer: Uint8Array,
  overlap: number,
): AsyncGenerator<SearchWindow> {
  let kept = 0;
  for await (const length of chunksInto(chunks, buffer.subarray(overlap))) {
    // Only until the first `overlap` bytes have come is there a gap to close.
    if (kept < overlap) buffer.copyWithin(kept, overlap, overlap + length);
    const size = kept + length;
    const limit = Math.max(0, size - overlap);
    if (limit > 0) yield { bytes: buffer.subarray(0, size), offset, limit };
    buffer.copyWithin(0, limit, size);
    offset += limit;
    kept = size - limit;
  }
  if (kept > 0) yield { bytes: buffer.subarray(0, kept), offset, limit: kept };
}
