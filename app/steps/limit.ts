import type { Chunks } from '../bytes/chunks';
import { HexplainError } from '../errors';
import { describeSize } from '../numbers';

export class LimitError extends HexplainError {
  constructor(limit: number) {
    super('data', `Stopped at the decompression limit of ${describeSize(limit)}.`);
  }
}

/** Passes on `limit` bytes, and stops the work if there are more. */
export async function* withinLimit(chunks: Chunks, limit: number): AsyncGenerator<Uint8Array> {
  let room = limit;
  for await (const chunk of chunks) {
    yield chunk.subarray(0, room);
    room -= chunk.length;
    if (room < 0) throw new LimitError(limit);
  }
}
