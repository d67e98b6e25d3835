import { sharedNumbers, withNumber, type SharedNumbers } from './shared-numbers';

/** A balanced tree of pieces, by its number in a `Forest`. It never changes, and shares its branches with others. */
export type Tree = number;

export const EMPTY: Tree = 0;

/** At `offset` in a tree stand `length` bytes from `start` in a store. */
export interface Piece {
  offset: number;
  length: number;
  store: number;
  start: number;
}

// A node is three numbers. A piece: length, start, -1 - store. A fork: size, left, right * HEIGHTS + height.
const FIELDS = 3;
const HEIGHTS = 128;
const BLOCK_BITS = 16;
const BLOCK_MASK = (1 << BLOCK_BITS) - 1;

/** AVL trees whose nodes lie in shared memory and are only ever added to, so handing one to a thread copies nothing. */
export class Forest {
  private count = 0;

  /** Given the blocks of another forest, it may only be read. */
  constructor(readonly blocks: SharedNumbers[] = []) {
    if (blocks.length === 0) this.add(0, 0, 0);
  }

  sizeOf(tree: Tree): number {
    return this.field(tree, 0);
  }

  heightOf(tree: Tree): number {
    const last = this.field(tree, 2);
    return last < 0 ? 1 : last % HEIGHTS;
  }

  piece(store: number, start: number, length: number): Tree {
    return length === 0 ? EMPTY : this.add(length, start, -1 - store);
  }

  join(left: Tree, right: Tree): Tree {
    if (left === EMPTY || right === EMPTY) return left || right;
    const lean = this.heightOf(left) - this.heightOf(right);
    if (lean > 1) return this.rotated(this.left(left), this.join(this.right(left), right));
    if (lean < -1) return this.rotated(this.join(left, this.left(right)), this.right(right));
    return this.fork(left, right);
  }

  slice(tree: Tree, from: number, to: number): Tree {
    const size = this.sizeOf(tree);
    [from, to] = [Math.max(0, from), Math.min(size, to)];
    if (from >= to) return EMPTY;
    if (to - from === size) return tree;
    const last = this.field(tree, 2);
    if (last < 0) return this.piece(-1 - last, this.field(tree, 1) + from, to - from);
    const middle = this.sizeOf(this.left(tree));
    return this.join(
      this.slice(this.left(tree), from, to),
      this.slice(this.right(tree), from - middle, to - middle),
    );
  }

  /** Copies one path only, where two slices and two joins would copy several. */
  splice(tree: Tree, from: number, to: number, inserted: Tree): Tree {
    if (this.heightOf(tree) > 1) {
      const [left, right] = [this.left(tree), this.right(tree)];
      const middle = this.sizeOf(left);
      if (to <= middle) return this.join(this.splice(left, from, to, inserted), right);
      if (from >= middle) return this.join(left, this.splice(right, from - middle, to - middle, inserted));
    }
    return this.join(this.join(this.slice(tree, 0, from), inserted), this.slice(tree, to, Infinity));
  }

  /** Joins trees in order, in linear time. */
  joiner(): { add(tree: Tree): void; finish(): Tree } {
    const stack: Tree[] = [];
    return {
      add: (tree) => {
        while (stack.length > 0 && this.heightOf(stack.at(-1)!) <= this.heightOf(tree))
          tree = this.join(stack.pop()!, tree);
        if (tree !== EMPTY) stack.push(tree);
      },
      finish: () => stack.reduceRight((right, left) => this.join(left, right), EMPTY),
    };
  }

  /** In order, from the piece that holds the byte at `from`. */
  *pieces(tree: Tree, from = 0): Generator<Piece> {
    let offset = 0;
    for (const stack = [tree]; stack.length > 0;) {
      const node = stack.pop()!;
      const length = this.sizeOf(node);
      const last = this.field(node, 2);
      if (length > 0 && offset + length > from) {
        if (last >= 0) {
          stack.push(this.right(node), this.left(node));
          continue;
        }
        yield { offset, length, store: -1 - last, start: this.field(node, 1) };
      }
      offset += length;
    }
  }

  /** A fork of trees whose heights differ by two at most. */
  private rotated(left: Tree, right: Tree): Tree {
    const lean = this.heightOf(left) - this.heightOf(right);
    if (Math.abs(lean) < 2) return this.fork(left, right);
    const tall = lean > 0 ? left : right;
    const [first, second] = [this.left(tall), this.right(tall)];
    const [outer, inner] = lean > 0 ? [first, second] : [second, first];
    if (this.heightOf(outer) >= this.heightOf(inner))
      return lean > 0 ? this.fork(outer, this.fork(inner, right)) : this.fork(this.fork(left, inner), outer);
    return this.fork(
      this.fork(lean > 0 ? outer : left, this.left(inner)),
      this.fork(this.right(inner), lean > 0 ? right : outer),
    );
  }

  private fork(left: Tree, right: Tree): Tree {
    const height = 1 + Math.max(this.heightOf(left), this.heightOf(right));
    return this.add(this.sizeOf(left) + this.sizeOf(right), left, right * HEIGHTS + height);
  }

  private left(tree: Tree): Tree {
    return this.field(tree, 1);
  }

  private right(tree: Tree): Tree {
    return Math.floor(this.field(tree, 2) / HEIGHTS);
  }

  private field(tree: Tree, index: number): number {
    return this.blocks[tree >>> BLOCK_BITS]![(tree & BLOCK_MASK) * FIELDS + index]!;
  }

  private add(size: number, second: number, third: number): Tree {
    const at = (this.count & BLOCK_MASK) * FIELDS;
    let block = at === 0 ? sharedNumbers(FIELDS << BLOCK_BITS) : this.blocks.at(-1)!;
    block = withNumber(block, at, size);
    block = withNumber(block, at + 1, second);
    this.blocks[this.count >>> BLOCK_BITS] = withNumber(block, at + 2, third);
    return this.count++;
  }
}
