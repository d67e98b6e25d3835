import { clamp, KIB, MIB } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { StepRunner } from '../step-runner';
import { stringsOf } from './strings';

export const replace: StepRunner<{ from: string; to: string }> = {
  async *run(input, { from, to }, { note }) {
    // A long replacement could make a huge string of an ordinary piece.
    const pieceSize = clamp(Math.floor((MIB * from.length) / to.length), 1, 64 * KIB);
    let held = '';
    let found = false;
    for await (const piece of stringsOf(input, pieceSize)) {
      const parts = (held + piece).split(from);
      found ||= parts.length > 1;
      const last = parts.pop()!;
      let settled = Math.max(0, last.length - from.length + 1);
      if (last.codePointAt(settled - 1)! > 0xffff) settled--;
      held = last.slice(settled);
      parts.push(last.slice(0, settled));
      yield Buffer.from(parts.join(to));
    }
    yield Buffer.from(held);
    if (!found) note({ kind: 'advice', message: `"${visibleText(from)}" does not occur in the text.` });
  },
};
