import type { Chunks } from '../../bytes/chunks';
import { CutError } from '../../formats/parse/cut';
import type { StepContext } from '../step-runner';

export type OnCut = 'fail' | 'salvage';

/** With `salvage`, data that is cut short ends there, with a note in place of the error. */
export async function* salvagingCut(bytes: Chunks, onCut: OnCut, note: StepContext['note']): Chunks {
  try {
    yield* bytes;
  } catch (error) {
    if (onCut === 'fail' || !(error instanceof CutError)) throw error;
    note({ kind: 'loss', message: `${error.message} Only what comes before is kept.`, offset: error.offset });
  }
}
