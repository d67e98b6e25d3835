// What a tree has that the saved bytes lack. No edit reorders bytes, so the pieces of the saved store are in order.
import type { ByteRange } from '../source';
import type { Forest, Tree } from './forest';
import type { Splice } from './splices';

export interface Comparison {
  forest: Forest;
  tree: Tree;
  /** The store that holds the saved bytes. */
  saved: number;
  savedSize: number;
}

/** The runs of changed bytes that touch a range, and with a length of 0, where bytes were only deleted. */
export function* changesIn(
  { forest, tree, saved, savedSize }: Comparison,
  from: number,
  to: number,
): Generator<ByteRange> {
  /** Where the saved bytes would go on, or null after other bytes. */
  let next: number | null = from === 0 ? 0 : null;
  for (const { offset, length, store, start } of forest.pieces(tree, from - 1)) {
    if (store === saved && next !== null && start !== next && offset <= to) yield { offset, length: 0 };
    if (offset >= to) return;
    if (store !== saved && offset + length > from) yield { offset, length };
    next = store === saved ? start + length : null;
  }
  const size = forest.sizeOf(tree);
  if (next !== null && next !== savedSize && size <= to) yield { offset: size, length: 0 };
}

/** Joins ranges, given in order, that meet. */
export function* joined(ranges: Iterable<ByteRange>): Generator<ByteRange> {
  let run: ByteRange | null = null;
  for (const { offset, length } of ranges) {
    if (run && run.offset + run.length === offset) {
      run.length += length;
      continue;
    }
    if (run) yield run;
    run = { offset, length };
  }
  if (run) yield run;
}

/** The splices that turn the saved bytes into the tree's, each at its offset once those before it are made. */
export function* netSplices({ forest, tree, saved, savedSize }: Comparison): Generator<Splice> {
  let [offset, next] = [0, 0];
  for (const piece of forest.pieces(tree)) {
    if (piece.store !== saved) continue;
    if (piece.offset > offset || piece.start > next)
      yield { offset, removed: piece.start - next, inserted: piece.offset - offset };
    [offset, next] = [piece.offset + piece.length, piece.start + piece.length];
  }
  const size = forest.sizeOf(tree);
  if (size > offset || savedSize > next) yield { offset, removed: savedSize - next, inserted: size - offset };
}

/** What must be written over the saved bytes, where the size is the same. */
export function* displacedRanges({ forest, tree, saved }: Comparison): Generator<ByteRange> {
  for (const piece of forest.pieces(tree))
    if (piece.store !== saved || piece.start !== piece.offset) yield piece;
}
