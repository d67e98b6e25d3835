import { CHUNK_SIZE, type Chunks } from '../../../bytes/chunks';
import { CutError } from '../cut';
import type { Line } from '../lines';
import { RowReader, type Layout } from './rows';

/** The bytes of a dump, with the rows that each `*` stands for filled in. */
export async function* readRows(batches: AsyncIterable<Line[]>, layout: Layout): Chunks {
  const reader = new RowReader(layout);
  const output = new Uint8Array(CHUNK_SIZE);
  function* drain(): Generator<Uint8Array> {
    let filled = 0;
    for (const { row, length } of reader.runs.splice(0)) {
      for (let left = length, at = 0; left > 0; left--) {
        output[filled++] = row[at++]!;
        if (at === row.length) at = 0;
        if (filled < output.length) continue;
        yield output;
        filled = 0;
      }
    }
    yield output.subarray(0, filled);
  }

  try {
    for await (const lines of batches) {
      for (const line of lines) reader.take(line);
      yield* drain();
    }
    reader.finish();
  } catch (error) {
    if (error instanceof CutError) yield* drain();
    throw error;
  }
  yield* drain();
}
