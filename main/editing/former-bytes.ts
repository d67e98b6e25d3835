// Undo goes back past a save, so the bytes that were saved before must outlive it. Most of them are in the new file.
import type { Piece, Tree } from '@app/bytes/edits/forest';
import type { Snapshot } from '@app/bytes/edits/snapshot';
import { readBytes } from '@app/bytes/source';
import { MIB } from '@app/numbers';
import type { WriteTarget } from '../files/descriptor-sink';
import type { OpenFile } from '../files/open-file';
import { fillScratchFile } from '../files/scratch-file';
import { viewSource } from '../files/source-handle';
import type { Editor } from './editor';

/** Past either, it is cheaper to keep the old file open than to copy from it. */
const MAX_COPIED_SIZE = 64 * MIB;
const MAX_PIECES = 50_000;

export type Write = (snapshot: Snapshot<OpenFile>, target: WriteTarget) => Promise<unknown>;

/**
 * Copies the saved bytes that the new file will lack, and gives a function that pieces them all together again from the
 * new file. Null where the old ones are better left where they are.
 */
export async function keepFormerBytes(
  editor: Editor,
  fate: 'spared' | 'overwritten' | 'patched',
  write: Write,
  snapshotOf = (tree: Tree): Snapshot<OpenFile> => editor.edits().snapshot(tree),
): Promise<((newFile: Tree) => Tree) | null> {
  const history = editor.edits();
  const { forest, tree, saved, savedSize } = history.comparison();
  function* survivors(): Generator<Piece> {
    for (const piece of forest.pieces(tree)) {
      // What a patch moves is copied too, so that even a half-patched file serves.
      if (piece.store === saved && (fate !== 'patched' || piece.start === piece.offset)) yield piece;
    }
    yield { offset: 0, length: 0, store: saved, start: savedSize };
  }

  let [count, lostSize] = [0, savedSize];
  for (const { length } of survivors()) [count, lostSize] = [count + 1, lostSize - length];
  if (fate === 'spared' && (count > MAX_PIECES || lostSize > MAX_COPIED_SIZE)) return null;

  const gaps = forest.joiner();
  let next = 0;
  for (const { start, length } of survivors()) {
    gaps.add(forest.piece(saved, next, start - next));
    next = start + length;
  }
  const lost = gaps.finish();
  const kept =
    lostSize > MIB
      ? editor.adopt(await fillScratchFile((target) => write(snapshotOf(lost), target)))
      : history.addBytes(await readBytes(viewSource({ storage: snapshotOf(lost) }), 0, lostSize));

  return (newFile) => {
    const former = forest.joiner();
    let [end, used] = [0, 0];
    for (const { offset, start, length } of survivors()) {
      former.add(forest.slice(kept, used, (used += start - end)));
      former.add(forest.slice(newFile, offset, offset + length));
      end = start + length;
    }
    return former.finish();
  };
}
