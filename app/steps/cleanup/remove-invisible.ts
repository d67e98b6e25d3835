import { InvisibleFinder } from '../../characters/invisible';
import { countOf } from '../../numbers';
import type { StepRunner } from '../step-runner';

export const removeInvisible: StepRunner = {
  async *run(input, _args, { note }) {
    const finder = new InvisibleFinder();
    let kept = Buffer.alloc(0);
    let removed = 0;
    for await (const text of input) {
      if (kept.length < text.length) kept = Buffer.alloc(text.length);
      let at = 0;
      let size = 0;
      const keepUpTo = (end: number): void => {
        kept.set(text.subarray(at, end), size);
        size += end - at;
      };
      finder.find(text, (codePoint, index, length) => {
        keepUpTo(index);
        at = index + length;
        removed += codePoint === 0 ? length : 1;
      });
      keepUpTo(text.length);
      yield kept.subarray(0, size);
    }
    if (removed > 0) note({ kind: 'info', message: `Removed ${countOf(removed, 'invisible character')}.` });
  },
};
