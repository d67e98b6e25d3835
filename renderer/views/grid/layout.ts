import type { ByteRange } from '@app/bytes/source';
import { clamp, hex } from '@app/numbers';
import type { Preferences } from '@app/contract/preferences';
import { ROW_HEIGHT } from '../wheel';

export type Column = 'hex' | 'text';

export interface Box {
  left: number;
  top: number;
  width: number;
}

interface Spacing {
  hexCell: number;
  textCell: number;
  /** Between groups; twice this lies between the columns. */
  gap: number;
}

const COMFORTABLE: Spacing = { hexCell: 25, textCell: 12, gap: 9 };
const COMPACT: Spacing = { hexCell: 20, textCell: 9, gap: 5 };
const DIGIT_WIDTH = 7.2;
const MARGIN = 14;
const MAX_FITTED = 128;

export function offsetDigits(size: number): number {
  return Math.max(8, hex(Math.max(0, size - 1)).length);
}

/** Where everything in the grid is, in pixels. Drawing and hit testing both go by it. */
export class GridLayout {
  readonly digits: number;
  readonly hexLeft: number;
  readonly textLeft: number;
  readonly width: number;

  constructor(
    size: number,
    readonly bytesPerRow: number,
    private readonly groupSize: number,
    readonly spacing: Spacing,
  ) {
    this.digits = offsetDigits(size);
    this.hexLeft = Math.round(MARGIN + this.digits * DIGIT_WIDTH + 1.5 * spacing.gap);
    this.textLeft = this.leftOf('hex', bytesPerRow - 1) + spacing.hexCell + 2 * spacing.gap;
    this.width = this.textLeft + bytesPerRow * spacing.textCell + spacing.gap;
  }

  /** The roomiest layout of the wanted row length, or of the longest that fits, for a grid `width` wide. */
  static fitting(
    width: number,
    size: number,
    { bytesPerRow, groupSize }: Pick<Preferences, 'bytesPerRow' | 'groupSize'>,
  ): GridLayout {
    const layout = (count: number, spacing: Spacing): GridLayout =>
      new GridLayout(size, count, groupSize, spacing);
    const step = Math.max(4, groupSize);
    let count = bytesPerRow === 'fit' ? step : bytesPerRow;
    while (bytesPerRow === 'fit' && count < MAX_FITTED && layout(count + step, COMPACT).width <= width)
      count += step;
    return layout(count, layout(count, COMFORTABLE).width <= width ? COMFORTABLE : COMPACT);
  }

  startsGroup(index: number): boolean {
    return this.groupSize > 1 && index > 0 && index % this.groupSize === 0;
  }

  leftOf(column: Column, index: number): number {
    if (column === 'text') return this.textLeft + index * this.spacing.textCell;
    const gaps = this.groupSize > 1 ? Math.floor(index / this.groupSize) : 0;
    return this.hexLeft + index * this.spacing.hexCell + gaps * this.spacing.gap;
  }

  columnAt(x: number): Column {
    return x < this.textLeft - this.spacing.gap ? 'hex' : 'text';
  }

  indexAt(column: Column, x: number): number {
    let index = this.bytesPerRow - 1;
    while (index > 0 && x < this.leftOf(column, index)) index--;
    return index;
  }

  /** A box for each row of `range` among the `rows` drawn from offset `top`. */
  boxesOf(range: ByteRange, column: Column, top: number, rows: number): Box[] {
    const perRow = this.bytesPerRow;
    const start = clamp(range.offset - top, 0, rows * perRow);
    const end = clamp(range.offset + range.length - top, 0, rows * perRow);
    const cell = column === 'hex' ? this.spacing.hexCell : this.spacing.textCell;
    const boxes: Box[] = [];
    for (let at = start; at < end; at += perRow - (at % perRow)) {
      const row = Math.floor(at / perRow);
      const left = this.leftOf(column, at % perRow);
      const right = this.leftOf(column, Math.min(end - row * perRow, perRow) - 1) + cell;
      boxes.push({ left, top: row * ROW_HEIGHT, width: right - left });
    }
    return boxes;
  }
}
