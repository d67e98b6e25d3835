import { MIB } from '../../numbers';
import type { ByteRange } from '../source';
import type { Comparison } from './changes';
import { EMPTY, Forest, type Tree } from './forest';
import type { Snapshot, Store } from './snapshot';
import { applySplices, eachSplice, moveRanges, spanning, type Splice, type Splices } from './splices';

const ADDED_BLOCK_SIZE = MIB;

/** The document after an edit. */
export interface Version {
  revision: number;
  tree: Tree;
  /** The store that held the saved bytes when `tree` was made. */
  saved: number;
  /** What led here from the version before. */
  splices: Splices;
  /** Where the edit was of these bytes to those wherever they occur, in hex. */
  replaced?: { from: string; to: string };
  /** The bookmarks that crossing this edit last cut short, before and after. */
  damaged?: [ByteRange, ByteRange][];
}

/** A document's edits: every version is a tree of its own, so undo has no limit and a reader is never disturbed. */
export class History<File, Mark extends ByteRange> {
  readonly forest = new Forest();
  stores: Store<File>[];
  /** From the document as opened to the last edit that can be redone. */
  readonly line: Version[];
  /** The index in `line` of the version that is saved, or -1 where it has been dropped. */
  savedIndex = 0;
  /** The index in `line` at which each undo step ends. */
  readonly stops = [0];
  position = 0;
  private readonly revisions: Version[];
  private saved = 0;
  private added = { store: -1, used: ADDED_BLOCK_SIZE };
  private run: number | undefined;

  constructor(
    original: Store<File>,
    private savedSize: number,
    public marks: Mark[],
  ) {
    this.stores = [original];
    this.line = [{ revision: 0, tree: this.forest.piece(0, 0, savedSize), saved: 0, splices: [] }];
    this.revisions = [...this.line];
  }

  get index(): number {
    return this.stops[this.position]!;
  }

  get current(): Version {
    return this.line[this.index]!;
  }

  get size(): number {
    return this.forest.sizeOf(this.current.tree);
  }

  treeOf(revision = this.current.revision): Tree | undefined {
    return this.revisions[revision]?.tree;
  }

  snapshot(tree = this.current.tree): Snapshot<File> {
    return { blocks: this.forest.blocks, stores: this.stores, tree };
  }

  /** With the saved bytes. A revision that has not been visited since they were saved gives way to the current one. */
  comparison(revision = this.current.revision): Comparison {
    const { forest, saved, savedSize } = this;
    const version = this.revisions[revision];
    return { forest, tree: (version?.saved === saved ? version : this.current).tree, saved, savedSize };
  }

  addStore(store: Store<File>, size: number): Tree {
    return size === 0 ? EMPTY : this.forest.piece(this.stores.push(store) - 1, 0, size);
  }

  /** Small additions share a block, so a snapshot stays small however much is typed. */
  addBytes(bytes: Uint8Array): Tree {
    if (bytes.length === 0) return EMPTY;
    if (this.added.used + bytes.length > ADDED_BLOCK_SIZE) {
      const block = new Uint8Array(new SharedArrayBuffer(Math.max(ADDED_BLOCK_SIZE, bytes.length)));
      this.added = { store: this.stores.push(block) - 1, used: 0 };
    }
    const { store, used } = this.added;
    (this.stores[store] as Uint8Array).set(bytes, used);
    this.added.used += bytes.length;
    return this.forest.piece(store, used, bytes.length);
  }

  /** Drops what could be redone. Edits in a row with the same `run` are one undo step. */
  edit(splices: Splices, contentOf: (splice: Splice) => Tree, run?: number): Splice {
    const { index, saved } = this;
    const tree = applySplices(this.forest, this.current.tree, splices, false, contentOf);
    const version = { revision: this.revisions.length, tree, saved, splices };
    this.revisions.push(version);
    this.line.splice(index + 1, Infinity, version);
    if (this.savedIndex > index) this.savedIndex = -1;
    if (run === undefined || run !== this.run) this.position++;
    this.stops.splice(this.position, Infinity, index + 1);
    this.run = run;
    return this.cross(version, false, null);
  }

  goTo(position: number): Splice {
    const target = this.stops[position]!;
    const backwards = target < this.index;
    let span: Splice | null = null;
    for (let index = this.index; index !== target;) {
      const from = this.line[index]!;
      const to = this.line[(index += backwards ? -1 : 1)]!;
      const edit = backwards ? from : to;
      if (to.saved !== this.saved) {
        // Made again from its neighbour, so that only what differs from the file is not cut from the file.
        to.tree = applySplices(this.forest, from.tree, edit.splices, backwards, ({ landing, inserted }) =>
          this.forest.slice(to.tree, landing, landing + inserted),
        );
        to.saved = this.saved;
      }
      span = this.cross(edit, backwards, span);
    }
    this.position = position;
    this.run = undefined;
    return span ?? { offset: 0, removed: 0, inserted: 0 };
  }

  /** From now on `store` holds the current version. `formerly` gives, from all of it, what was saved before. */
  markSaved(store: Store<File>, formerly: (whole: Tree) => Store<File>): void {
    const { size } = this;
    // Snapshots keep the list that they were given.
    this.stores = [...this.stores, store];
    const saved = this.stores.length - 1;
    const tree = this.forest.piece(saved, 0, size);
    this.stores[this.saved] = formerly(tree);
    Object.assign(this.current, { tree, saved });
    [this.saved, this.savedSize, this.savedIndex, this.run] = [saved, size, this.index, undefined];
  }

  /** For a file that has been touched, but holds the same bytes. */
  replaceSavedStore(store: Store<File>): void {
    this.stores = this.stores.with(this.saved, store);
  }

  private cross(edit: Version, backwards: boolean, before: Splice | null): Splice {
    this.moveMarks(edit, backwards);
    let span = before;
    for (const splice of eachSplice(edit.splices, backwards))
      span = spanning(span, { offset: splice.landing, removed: splice.removed, inserted: splice.inserted });
    return span!;
  }

  /** Crossing an edit again gives back what it took from a bookmark. */
  private moveMarks(edit: Version, backwards: boolean): void {
    if (this.marks.length === 0) return;
    const isSame = (a: ByteRange, b: ByteRange): boolean => a.offset === b.offset && a.length === b.length;
    const damaged = edit.damaged ?? [];
    const moved = moveRanges(this.marks, edit.splices, backwards).map((mark, index) => {
      const found = damaged.findIndex(([, after]) => isSame(after, this.marks[index]!));
      const { offset, length } = found < 0 ? mark : damaged.splice(found, 1)[0]![0];
      return { ...mark, offset, length };
    });
    const returned = moveRanges(moved, edit.splices, !backwards);
    edit.damaged = this.marks.flatMap((mark, index): [ByteRange, ByteRange][] =>
      isSame(mark, returned[index]!) ? [] : [[mark, moved[index]!]],
    );
    this.marks = moved.sort((a, b) => a.offset - b.offset);
  }
}
