import type { ByteRange } from '../source';
import type { Forest, Tree } from './forest';

/** From `offset`, `removed` bytes gave way to `inserted` bytes. */
export interface Splice {
  offset: number;
  removed: number;
  inserted: number;
}

/** The splices of one edit, three numbers each, in order and at their offsets before the edit. */
export type Splices = ArrayLike<number>;

/** Each with `offset` before the edit and `landing` after it; backwards, those of undoing it. */
export function* eachSplice(splices: Splices, backwards: boolean): Generator<Splice & { landing: number }> {
  for (let at = 0, shift = 0; at < splices.length; at += 3) {
    const [offset, removed, inserted] = [splices[at]!, splices[at + 1]!, splices[at + 2]!];
    yield backwards
      ? { offset: offset + shift, removed: inserted, inserted: removed, landing: offset }
      : { offset, removed, inserted, landing: offset + shift };
    shift += inserted - removed;
  }
}

export function applySplices(
  forest: Forest,
  tree: Tree,
  splices: Splices,
  backwards: boolean,
  contentOf: (splice: Splice & { landing: number }) => Tree,
): Tree {
  const joiner = forest.joiner();
  let end = 0;
  for (const splice of eachSplice(splices, backwards)) {
    const { offset, removed } = splice;
    if (splices.length === 3) return forest.splice(tree, offset, offset + removed, contentOf(splice));
    joiner.add(forest.slice(tree, end, offset));
    joiner.add(contentOf(splice));
    end = offset + removed;
  }
  joiner.add(forest.slice(tree, end, Infinity));
  return joiner.finish();
}

/** One splice that covers `first` and then `second`, which is at its offset after the first. */
export function spanning(first: Splice | null, second: Splice): Splice {
  if (!first) return second;
  const offset = Math.min(first.offset, second.offset);
  const between = Math.max(first.offset + first.inserted, second.offset + second.removed) - offset;
  return {
    offset,
    removed: between + first.removed - first.inserted,
    inserted: between + second.inserted - second.removed,
  };
}

/** Where ranges go. What is inserted at either edge stays outside, and what is overwritten stays put. */
export function moveRanges<Range extends ByteRange>(
  ranges: readonly Range[],
  splices: Splices,
  backwards: boolean,
): Range[] {
  // An end counts as half a byte earlier, which puts it before an insertion at the same offset.
  const edges = ranges
    .flatMap(({ offset, length }) => [offset, length > 0 ? offset + length - 0.5 : offset])
    .sort((a, b) => b - a);
  const moved = new Map<number, number>();
  let shift = 0;
  for (const { offset, removed, inserted, landing } of eachSplice(splices, backwards)) {
    if (edges.length === 0) break;
    while (edges.at(-1)! < offset + removed) {
      const edge = edges.pop()!;
      const into = Math.ceil(edge) - offset;
      moved.set(edge, landing + (into === removed && into > 0 ? inserted : Math.min(into, inserted)));
    }
    shift = landing + inserted - offset - removed;
  }
  const place = (edge: number): number => moved.get(edge) ?? Math.ceil(edge) + shift;
  return ranges.map((range) => {
    const offset = place(range.offset);
    return { ...range, offset, length: range.length && place(range.offset + range.length - 0.5) - offset };
  });
}
