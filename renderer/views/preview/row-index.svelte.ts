import { countWhile } from '@app/binary-search';
import type { Params } from '@app/contract/protocol';
import type { SourceRef } from '@app/contract/requests/request';
import type { Failure } from '@app/errors';
import { KIB } from '@app/numbers';
import {
  firstCheckpoint,
  OUTERMOST,
  type Checkpoint,
  type IndexEntry,
  type Layout,
  type Row,
} from '@app/parts/preview/types';
import { request } from '../../state/bridge';
import { messageOf } from '../../state/notices.svelte';

/** So far past the last checkpoint, reading from it is still quick. */
const REACH = 256 * KIB;
/** Further on, reading begins this far back at any place, and has fallen into step before the first row that is shown. */
const RUN_UP = 64 * KIB;

/** The places from which a document's rows can be read. They are found while it is being looked at. */
export class RowIndex {
  private entries: IndexEntry[];
  /** Null until all the rows have been counted. */
  total = $state<number | null>(null);
  /** Where the document is damaged. */
  fault = $state.raw<Failure | null>(null);
  /** Why it could not be read to its end. */
  error = $state<string | null>(null);
  private isChecked = false;

  constructor(
    readonly source: SourceRef,
    readonly layout: Layout,
  ) {
    this.entries = $state.raw([{ ...firstCheckpoint(layout), lowest: 0 }]);
  }

  get reached(): number {
    return this.entries.at(-1)!.offset;
  }

  /** Goes on from where it was stopped. */
  async build(signal: AbortSignal): Promise<void> {
    const { source, layout } = this;
    this.error = null;
    try {
      if (this.total === null) {
        const onUpdate = (more: IndexEntry[]): void => void (this.entries = this.entries.concat(more));
        const from = this.entries.at(-1)!;
        const counted = await request('preview.index', { source, layout, from }, { signal, onUpdate });
        if (signal.aborted) return;
        [this.total, this.fault] = [counted.total, counted.fault];
      }
      if (!layout.table && !this.isChecked)
        this.fault = await request('preview.check', { source, layout }, { signal });
      this.isChecked = true;
    } catch (error) {
      this.error = messageOf(error);
    }
  }

  covers(offset: number): boolean {
    return this.total !== null || offset <= this.reached + REACH;
  }

  /** Only records can be read from anywhere: the depth of any other row depends on all before it. */
  canShow(offset: number): boolean {
    return this.layout.table !== null || this.layout.format === 'JSON Lines' || this.covers(offset);
  }

  checkpointFor(offset: number): Checkpoint {
    if (this.covers(offset) || !this.canShow(offset)) return this.entries[this.positionOf(offset)]!;
    // A multiple of 4 begins a code unit in any encoding.
    return { offset: offset - RUN_UP - (offset % 4), number: null, nesting: OUTERMOST };
  }

  /** The way past the stretches that lie wholly inside a branch. */
  leapOver({ offset, depth }: Row): Params<'preview.fold'>['leap'] {
    const next = this.positionOf(offset) + 1;
    let last = next;
    while ((this.entries[last + 1]?.lowest ?? 0) > depth) last++;
    return last > next ? { after: this.entries[next]!.offset, to: this.entries[last]! } : undefined;
  }

  /** The last offset, up to the given one, that may lie in a row no deeper than `depth`. */
  lastWithin(offset: number, depth: number): number {
    let position = this.positionOf(offset);
    while ((this.entries[position + 1]?.lowest ?? 0) > depth) offset = this.entries[position--]!.offset - 1;
    return offset;
  }

  private positionOf(offset: number): number {
    const { entries } = this;
    return Math.max(0, countWhile(entries.length, (at) => entries[at]!.offset <= offset) - 1);
  }
}
