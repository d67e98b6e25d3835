import { clamp, KIB, MIB } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { StepRunner } from '../step-runner';
import { stringsOf } from './strings';

export const replace: StepRunner<{ from: string; to: string }> = {
  async *run(input, { from, to }, { note }) {
    const found = yield* replaceAcross(
      stringsOf(input, replacingPieceSize(from.length, to.length)),
      from,
      to,
      'utf8',
    );
    if (!found) note({ kind: 'advice', message: `"${visibleText(from)}" does not occur in the text.` });
  },
};

/** A long replacement could make a huge string of an ordinary piece. */
export function replacingPieceSize(fromLength: number, toLength: number): number {
  return clamp(Math.floor((MIB * fromLength) / toLength), 1, 64 * KIB);
}

/** Also replaces what straddles two pieces. Returns whether `from` occurred. */
export async function* replaceAcross(
  pieces: AsyncIterable<string>,
  from: string,
  to: string,
  encoding: 'utf8' | 'latin1',
): AsyncGenerator<Uint8Array, boolean> {
  let held = '';
  let found = false;
  for await (const piece of pieces) {
    const parts = (held + piece).split(from);
    found ||= parts.length > 1;
    const last = parts.pop()!;
    let settled = Math.max(0, last.length - from.length + 1);
    if (last.codePointAt(settled - 1)! > 0xffff) settled--;
    held = last.slice(settled);
    parts.push(last.slice(0, settled));
    yield Buffer.from(parts.join(to), encoding);
  }
  yield Buffer.from(held, encoding);
  return found;
}
