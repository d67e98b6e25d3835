import { KIB } from '../../numbers';
import { memorySource, type ByteSource } from '../source';
import { Forest, type Tree } from './forest';
import type { SharedNumbers } from './shared-numbers';

/** What pieces are cut from: bytes in shared memory, a pattern without end, another tree, or a file. */
export type Store<File> = Uint8Array | { pattern: Uint8Array } | { tree: Tree } | { file: File };

/** One revision of an edited document, as plain data that a worker can be sent. */
export interface Snapshot<File> {
  blocks: SharedNumbers[];
  stores: readonly Store<File>[];
  tree: Tree;
}

/** Pieces this close share one read of their store. */
const MAX_GAP = 8 * KIB;
const MAX_SHARED_READ = 512 * KIB;

/** Bytes from `start` in a store, which belong at `at` in the target. */
interface Wanted {
  at: number;
  start: number;
  length: number;
}

export function snapshotSource<File>(
  { blocks, stores, tree }: Snapshot<File>,
  openFile: (file: File) => ByteSource,
): ByteSource {
  const forest = new Forest(blocks);
  let spare: Uint8Array | null = null;

  function sourceOf(store: Store<File>): ByteSource {
    if (store instanceof Uint8Array) return memorySource(store);
    if ('pattern' in store) return patternSource(store.pattern);
    return 'tree' in store ? treeSource(store.tree) : openFile(store.file);
  }

  function treeSource(root: Tree): ByteSource {
    const size = forest.sizeOf(root);
    return {
      size,
      async readInto(target, from) {
        const to = Math.min(size, from + target.length);
        const runs = new Map<number, Wanted[]>();
        for (const piece of forest.pieces(root, from)) {
          if (piece.offset >= to) break;
          const offset = Math.max(from, piece.offset);
          const start = piece.start + offset - piece.offset;
          const wanted = {
            at: offset - from,
            start,
            length: Math.min(to, piece.offset + piece.length) - offset,
          };
          const store = stores[piece.store]!;
          if (store instanceof Uint8Array) {
            target.set(store.subarray(start, start + wanted.length), wanted.at);
            continue;
          }
          const run = runs.get(piece.store);
          if (run && continues(run, wanted)) {
            run.push(wanted);
            continue;
          }
          if (run) await readRun(store, run, target);
          runs.set(piece.store, [wanted]);
        }
        for (const [store, run] of runs) await readRun(stores[store]!, run, target);
        return Math.max(0, to - from);
      },
    };
  }

  async function readRun(store: Store<File>, run: Wanted[], target: Uint8Array): Promise<void> {
    const [first, last] = [run[0]!, run.at(-1)!];
    if (run.length === 1)
      return void (await sourceOf(store).readInto(
        target.subarray(first.at, first.at + first.length),
        first.start,
      ));
    // Taken away while in use, because reads may overlap.
    const buffer = spare ?? new Uint8Array(MAX_SHARED_READ);
    spare = null;
    await sourceOf(store).readInto(buffer.subarray(0, last.start + last.length - first.start), first.start);
    for (const { at, start, length } of run)
      target.set(buffer.subarray(start - first.start, start - first.start + length), at);
    spare = buffer;
  }

  return treeSource(tree);
}

function continues(run: Wanted[], { start, length }: Wanted): boolean {
  const last = run.at(-1)!;
  const gap = start - last.start - last.length;
  return gap >= 0 && gap <= MAX_GAP && start + length - run[0]!.start <= MAX_SHARED_READ;
}

function patternSource(pattern: Uint8Array): ByteSource {
  return {
    size: Infinity,
    async readInto(target, offset) {
      const phase = offset % pattern.length;
      target.set(pattern.subarray(phase, phase + target.length));
      const wrapped = Math.min(target.length, pattern.length - phase);
      target.set(pattern.subarray(0, Math.min(phase, target.length - wrapped)), wrapped);
      for (let filled = pattern.length; filled < target.length; filled *= 2)
        target.copyWithin(filled, 0, filled);
      return target.length;
    },
  };
}
