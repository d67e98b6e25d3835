import { escapeCharacter } from '../find/regex';
import type { RunText } from './run-text';
import { RUN_FIELDS, type RunBatch } from './runs';

/** Keeps the runs that hold `filter`, in either case. */
export async function* filterRuns(
  batches: AsyncIterable<RunBatch>,
  filter: string,
  text: RunText,
): AsyncGenerator<RunBatch> {
  const regex = new RegExp([...filter].map(escapeCharacter).join(''), 'iu');

  async function holdsInPieces(batch: RunBatch, index: number): Promise<boolean> {
    let recent = '';
    for await (const piece of text.pieces(batch, index)) {
      recent = recent.slice(-filter.length) + piece.toString();
      if (regex.test(recent)) return true;
    }
    return false;
  }

  for await (const batch of batches) {
    const { runs } = batch;
    let kept = 0;
    for (let index = 0; index < runs.length; index += RUN_FIELDS) {
      if (runs[index + 1]! - runs[index]! < filter.length / 2) continue;
      const holds = text.isAtHand(batch, index)
        ? regex.test(text.stringOf(batch, index))
        : await holdsInPieces(batch, index);
      if (!holds) continue;
      runs.copyWithin(kept, index, index + RUN_FIELDS);
      kept += RUN_FIELDS;
    }
    yield { ...batch, runs: runs.subarray(0, kept) };
  }
}
