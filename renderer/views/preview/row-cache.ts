import { endOf } from '@app/bytes/places';
import type { Params } from '@app/contract/protocol';
import { dataError } from '@app/errors';
import { MAX_COLUMNS, type Row } from '@app/parts/preview/types';
import { request } from '../../state/bridge';
import { overlapping } from '../../state/ranges';
import type { RowIndex } from './row-index.svelte';

/** A screen of very long rows takes a block for each. */
const MAX_BLOCKS = 96;
/** A screen of the widest rows must fit, with the neighbours that came with them. */
const MAX_PIECES = 150 * MAX_COLUMNS;

/** The rows that were read last. */
export class RowCache {
  /** The last one used comes first. */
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
    const age = this.blocks.findIndex(isGood);
    if (age < 0) return undefined;
    this.blocks.unshift(...this.blocks.splice(age, 1));
    return overlapping(this.blocks[0]!, offset, offset + 1)[0];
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
