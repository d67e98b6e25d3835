import { untrack } from 'svelte';
import { clamp } from '@app/numbers';
import { afterPaint } from '../../state/launch.svelte';
import { PAGE_SIZE } from '../../state/paging';
import { preferences } from '../../state/preferences.svelte';
import type { DocumentView } from '../../state/view.svelte';
import { ROW_HEIGHT } from '../wheel';
import { GridLayout, offsetDigits } from './layout';

/** The old rows stay this long while new ones are read. After that the new ones are drawn as pending. */
const PATIENCE_MS = 120;

/** Which rows the grid shows. Create it while a component starts. */
export class GridViewport {
  /** A guess until measured. */
  width = $state(innerWidth / 2);
  height = $state(innerHeight);

  /** A size with as many digits, so that an insertion does not lay the grid out again. */
  private readonly roundSize = $derived.by(() => 16 ** offsetDigits(this.view.size) / 2);
  readonly layout = $derived.by(() => {
    const { bytesPerRow, groupSize } = preferences.current;
    return GridLayout.fitting(this.width, this.roundSize, {
      groupSize,
      bytesPerRow: this.fitted ? 'fit' : bytesPerRow,
    });
  });
  readonly wholeRows = $derived(Math.max(1, Math.floor(this.height / ROW_HEIGHT)));
  /** A cursor after the last byte may need a row to itself. */
  readonly totalRows = $derived.by(() => {
    const { size, selection } = this.view;
    return Math.ceil(Math.max(size, selection.start + 1) / this.layout.bytesPerRow);
  });
  readonly maxRow = $derived(Math.max(0, this.totalRows - this.wholeRows));
  readonly row = $derived.by(() => Math.min(this.rowOf(this.view.top), this.maxRow));

  /** The offset of the first row drawn, which trails `row` while its bytes are on their way. */
  private arrived = $state(0);
  readonly top = $derived(this.rowOf(this.arrived) * this.layout.bytesPerRow);
  readonly rows = $derived(clamp(this.totalRows - this.rowOf(this.top), 0, this.wholeRows + 1));

  constructor(
    private readonly view: DocumentView,
    private readonly fitted: boolean,
  ) {
    this.arrived = view.top;
    $effect(() => this.follow());
    $effect(() => {
      const { revealing } = view;
      if (revealing === null) return;
      view.revealing = null;
      untrack(() => this.reveal(revealing, Math.floor(this.wholeRows / 3)));
    });
  }

  scrollTo(row: number): void {
    this.view.top = clamp(row, 0, this.maxRow) * this.layout.bytesPerRow;
  }

  scrollBy(rows: number): void {
    this.scrollTo(this.row + rows);
  }

  /** Scrolls only if `offset` is out of view: as little as it can, or to put it `rowsAbove` from the top. */
  reveal(offset: number, rowsAbove?: number): void {
    const row = this.rowOf(offset);
    if (row < this.row) this.scrollTo(row - (rowsAbove ?? 0));
    else if (row >= this.row + this.wholeRows) this.scrollTo(row - (rowsAbove ?? this.wholeRows - 1));
  }

  private rowOf(offset: number): number {
    return Math.floor(offset / this.layout.bytesPerRow);
  }

  private follow(): () => void {
    const { bytes, characters } = this.view;
    const start = this.row * this.layout.bytesPerRow;
    const end = start + (this.wholeRows + 1) * this.layout.bytesPerRow;
    const load = (from: number, to: number): Promise<unknown> =>
      Promise.all([bytes.loadRange(from, to), characters?.loadRange(from, to)]);
    this.view.bottom = Math.min(end, this.view.size);

    let superseded = false;
    const impatience = setTimeout(() => (this.arrived = start), PATIENCE_MS);
    void load(start, end).then(async () => {
      if (superseded) return;
      this.arrived = start;
      await afterPaint();
      await load(start - PAGE_SIZE, end + PAGE_SIZE);
    });
    return () => {
      superseded = true;
      clearTimeout(impatience);
    };
  }
}
