import { endOf } from '@app/bytes/places';
import type { Params } from '@app/contract/protocol';
import { dataError } from '@app/errors';
import type { Row } from '@app/parts/preview/types';
import { request } from '../../state/bridge';
import { overlapping } from '../../state/ranges';
import type { RowIndex } from './row-index.svelte';

/** A screen of very long rows takes a block for each. */
const MAX_BLOCKS = 96;
const MAX_PIECES = 30_000;

/** The rows that were read last. */
export class RowCache {
  /** The latest first. */
  private blocks: Row[][] = [];
  /** One at a time, so that one worker serves them all. */
  private reads: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly index: RowIndex,
    private readonly repair: Params<'preview.rows'>['repair'],
  ) {}

  /** The row that holds an offset, which lies from the layout's start to before the end. */
  async rowAt(offset: number): Promise<Row> {
    const known = this.find(offset);
    if (known) return known;
    const row = this.reads.then(() => this.find(offset) ?? this.read(offset));
    this.reads = row.catch(() => {});
    return row;
  }

  /** Rows without numbers are read again once they can have them. */
  private find(offset: number): Row | undefined {
    const isGood = (block: Row[]): boolean =>
      block[0]!.offset <= offset &&
      offset < endOf(block.at(-1)!) &&
      (block[0]!.number !== null || !this.index.covers(offset));
    return overlapping(this.blocks.find(isGood) ?? [], offset, offset + 1)[0];
  }

  private async read(offset: number): Promise<Row> {
    const { index, repair } = this;
    const { source, layout } = index;
    const block = await request('preview.rows', {
      source,
      layout,
      from: index.checkpointFor(offset),
      offset,
      repair,
    });
    const row = block.find((each) => endOf(each) > offset);
    if (!row) throw dataError('That row is no longer there. Reload the file.');
    let pieces = 0;
    this.blocks = [block, ...this.blocks].filter((each, age) => {
      pieces += each.reduce((sum, { pieces }) => sum + pieces.length, 0);
      return age < 2 || (age < MAX_BLOCKS && pieces < MAX_PIECES);
    });
    return row;
  }
}
