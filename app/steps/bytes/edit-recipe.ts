import { netSplices, type Comparison } from '../../bytes/edits/changes';
import { Forest, type Tree } from '../../bytes/edits/forest';
import type { History } from '../../bytes/edits/history';
import { applySplices } from '../../bytes/edits/splices';
import { readBytes, type ByteRange, type ByteSource } from '../../bytes/source';
import { usageError } from '../../errors';
import { MAX_RECIPE_STEPS } from '../../limits';
import { groupDigits, hexBytes } from '../../numbers';
import type { Step } from '../catalogue';
import { makeStep } from '../recipe/arguments';

/** In hex, and with the rest of a command, within the 8,191 characters that cmd allows. */
const MAX_NEW_BYTES = 3000;
const ADVICE = 'Save the file instead.';

/** The steps that turn the saved bytes into the current ones, leaving room for `stepsAfter` more. */
export async function editRecipe<File>(
  history: History<File, ByteRange>,
  open: (tree: Tree) => ByteSource,
  stepsAfter: number,
): Promise<Step[]> {
  const steps: Step[] = [];
  let newBytes = 0;
  const add = (step: Step): void => {
    if (steps.push(step) + stepsAfter <= MAX_RECIPE_STEPS) return;
    throw usageError(
      `The edits do not fit in a command, which has at most ${MAX_RECIPE_STEPS} steps. ${ADVICE}`,
    );
  };
  async function addNet(comparison: Comparison, source: ByteSource): Promise<void> {
    for (const { offset, removed, inserted } of netSplices(comparison)) {
      if ((newBytes += inserted) > MAX_NEW_BYTES)
        throw usageError(
          `The edits do not fit in a command, which holds at most ${groupDigits(MAX_NEW_BYTES)} new bytes. ${ADVICE}`,
        );
      const hex = hexBytes(await readBytes(source, offset, inserted)).replaceAll(' ', '');
      const shared = Math.min(removed, inserted);
      const rest = String(offset + shared);
      if (shared > 0) add(makeStep('put', { offset: String(offset), hex: hex.slice(0, 2 * shared) }));
      if (inserted > shared) add(makeStep('insert', { offset: rest, hex: hex.slice(2 * shared) }));
      if (removed > shared) add(makeStep('delete', { offset: rest, length: String(removed - shared) }));
    }
  }

  const { line, savedIndex, index, forest } = history;
  let done = savedIndex;
  for (let next = savedIndex + 1; savedIndex >= 0 && next <= index; next++) {
    const { replaced } = line[next]!;
    if (!replaced) continue;
    await addNet(between(done, next - 1), open(line[next - 1]!.tree));
    add(makeStep('replace-bytes', replaced));
    done = next;
  }
  await addNet(done === savedIndex ? history.comparison() : between(done, index), open(history.current.tree));
  return steps;

  /** Plays the edits again in a forest of its own, in which store 0 is the earlier version. */
  function between(first: number, last: number): Comparison {
    const own = new Forest();
    const savedSize = forest.sizeOf(line[first]!.tree);
    let tree = own.piece(0, 0, savedSize);
    for (const { splices } of line.slice(first + 1, last + 1))
      tree = applySplices(own, tree, splices, false, ({ inserted }) => own.piece(1, 0, inserted));
    return { forest: own, tree, saved: 0, savedSize };
  }
}
