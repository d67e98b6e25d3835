import { dataErrorAt } from '../../errors';
import type { StepRunner } from '../step-runner';
import { mapText } from './strings';

/** Marks, and the Hangul and Kirat Rai letters that combine with the one before. */
const JOINS_PREVIOUS = /[\p{M}\u1160-\u11ff\u{16d67}\u{16d68}]/uy;
/** Sorting a run of marks takes quadratic time, and it cannot be streamed. No language needs 30. */
const MAX_RUN = 1000;
const OVERLONG_RUN = new RegExp(`(?<!${JOINS_PREVIOUS.source})${JOINS_PREVIOUS.source}{${MAX_RUN + 1}}`, 'u');

function lastBoundary(text: string): number {
  for (let index = text.length - 1; index > 0; index--) {
    if (text.codePointAt(index - 1)! > 0xffff) continue;
    JOINS_PREVIOUS.lastIndex = index;
    if (!JOINS_PREVIOUS.test(text)) return index;
  }
  return 0;
}

export const normalize: StepRunner<{ form: string }> = {
  run(input, { form }) {
    let offset = 0;
    function settled(text: string): number {
      const run = OVERLONG_RUN.exec(text);
      const end = run?.index ?? lastBoundary(text);
      offset += Buffer.byteLength(text.slice(0, end));
      if (run) throw dataErrorAt(offset, `Too many combining marks to normalize, over ${MAX_RUN} in a row,`);
      return end;
    }
    return mapText(input, (text) => text.normalize(form.toUpperCase()), settled);
  },
};
