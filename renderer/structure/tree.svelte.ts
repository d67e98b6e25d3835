import { SvelteMap } from 'svelte/reactivity';
import { endOf } from '@app/bytes/places';
import type { ByteRange } from '@app/bytes/source';
import type { Params } from '@app/contract/protocol';
import type { PartPage, PartRow } from '@app/contract/requests/parts';
import type { SourceRef } from '@app/contract/requests/request';
import { toFailure } from '@app/errors';
import { tasks } from '../state/tasks.svelte';

/** The children of one part, a page at a time. */
export class Branch {
  page = $state.raw<PartPage | null>(null);
  /** Null until they have all been counted. */
  count = $state<number | null>(null);
  damage = $state<string | null>(null);
  /** By the index of the child. */
  readonly opened = new SvelteMap<number, Branch>();
  /** Settles when the page that was last asked for is there. */
  loaded: Promise<void> = Promise.resolve();
  private controller = new AbortController();

  constructor(
    private readonly source: SourceRef,
    readonly path: number[],
    readonly parent: Branch | null,
  ) {}

  load(at: Params<'parts.list'>['at']): Promise<void> {
    this.close();
    const { signal } = (this.controller = new AbortController());
    const params = { source: this.source, path: this.path, at, counts: this.count === null };
    return (this.loaded = new Promise((resolve) => {
      const onUpdate = (page: PartPage): void => {
        this.page = page;
        resolve();
      };
      tasks
        .run('Listing parts', 'parts.list', params, { signal, onUpdate })
        .then(({ count, damage }) => {
          if (count !== null) [this.count, this.damage] = [count, damage];
        })
        .catch((error: unknown) => {
          const { kind, message } = toFailure(error);
          if (!signal.aborted && (kind !== 'cancelled' || !this.page)) this.damage = message;
        })
        .finally(resolve);
    }));
  }

  expand(index: number): Branch {
    if (!this.opened.has(index)) {
      this.opened.set(index, new Branch(this.source, [...this.path, index], this));
      void this.opened.get(index)!.load({ index: 0 });
    }
    return this.opened.get(index)!;
  }

  collapse(index: number): void {
    this.opened.get(index)?.close();
    this.opened.delete(index);
  }

  close(): void {
    this.controller.abort();
    for (const index of [...this.opened.keys()]) this.collapse(index);
  }
}

/** A line of the tree. One without a `row` stands for the parts before or after a page, or is a message. */
export interface Line {
  branch: Branch;
  /** Among the branch's children. For a line that leads to another page, a child on that page. */
  index: number;
  row?: PartRow;
  other?: 'earlier' | 'later' | 'message';
}

/** What the Structure panel shows of one document. */
export class PartTree {
  readonly root: Branch;
  private chosen = $state.raw<Line | null>(null);
  private reveals = 0;

  readonly lines = $derived.by(() => addLines(this.root, []));
  readonly position = $derived.by(() => {
    const { branch, index, other } = this.chosen ?? {};
    return this.lines.findIndex(
      (line) => line.branch === branch && line.index === index && line.other === other,
    );
  });
  readonly current = $derived(this.lines[this.position]);

  constructor(source: SourceRef) {
    this.root = new Branch(source, [], null);
  }

  choose(line: Line | null): void {
    this.reveals++;
    this.chosen = line;
  }

  /** Opens the tree down to the smallest part that holds the range. */
  async reveal(range: ByteRange): Promise<void> {
    const turn = ++this.reveals;
    const holds = (row: PartRow): boolean => row.offset <= range.offset && endOf(range) <= endOf(row);
    let found: Line | null = null;
    for (let branch: Branch | null = this.root; branch;) {
      await branch.loaded;
      if (turn === this.reveals && isBeyond(branch.page, range.offset))
        await branch.load({ offset: range.offset });
      if (turn !== this.reveals) return;
      const { from, rows }: Pick<PartPage, 'from' | 'rows'> = branch.page ?? { from: 0, rows: [] };
      const at = rows.findIndex(holds);
      if (at < 0) break;
      found = { branch, index: from + at };
      branch =
        rows[at]!.opens === 'children' && rows[at]!.length > range.length ? branch.expand(from + at) : null;
    }
    this.chosen = found;
  }
}

function isBeyond(page: PartPage | null, offset: number): boolean {
  if (!page?.rows[0]) return false;
  return (
    (page.from > 0 && offset < page.rows[0].offset) || (page.hasMore && offset >= endOf(page.rows.at(-1)!))
  );
}

function addLines(branch: Branch, lines: Line[]): Line[] {
  const { from = 0, rows = [], hasMore } = branch.page ?? {};
  if (from > 0) lines.push({ branch, index: from - 1, other: 'earlier' });
  rows.forEach((row, at) => {
    lines.push({ branch, index: from + at, row });
    const inner = row.opens && branch.opened.get(from + at);
    if (inner) addLines(inner, lines);
  });
  if (hasMore) lines.push({ branch, index: from + rows.length, other: 'later' });
  if (branch.parent && (branch.damage || branch.count === 0))
    lines.push({ branch, index: 0, other: 'message' });
  return lines;
}
