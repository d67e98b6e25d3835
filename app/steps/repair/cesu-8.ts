import { asLatin1 } from '../../bytes/views';
import { fromCesu8 } from '../../garbling/cesu-8';
import type { StepRunner } from '../step-runner';

/** The start of a pair, at the end of a chunk. */
const UNFINISHED_PAIR = /\xed([\xa0-\xaf]([\x80-\xbf](\xed[\xb0-\xbf]?)?)?)?$/;

export const fromCesu8Step: StepRunner = {
  async *run(input) {
    let held = '';
    for await (const chunk of input) {
      const bytes = held + asLatin1(chunk);
      held = UNFINISHED_PAIR.exec(bytes.slice(-5))?.[0] ?? '';
      yield fromCesu8(bytes.slice(0, bytes.length - held.length));
    }
    yield fromCesu8(held);
  },
};
