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

  constructor(
    private readonly index: RowIndex,
    private readonly repair: Params<'preview.rows'>['repair'],
  ) {}

  /** The row that holds an offset, which lies from the layout's start to before the end. */
  async rowAt(offset: number): Promise<Row> {
    const { index, repair } = this;
    for (const block of this.blocks) {
      if (offset < block[0]!.offset || offset >= endOf(block.at(-1)!)) continue;
      if (block[0]!.number !== null || !index.covers(offset))
        return overlapping(block, offset, offset + 1)[0]!;
    }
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
