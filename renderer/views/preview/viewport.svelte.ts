import { endOf } from '@app/bytes/places';
import type { ByteRange } from '@app/bytes/source';
import { cancelledError } from '@app/errors';
import { clamp, KIB } from '@app/numbers';
import type { Fold, Row } from '@app/parts/preview/types';
import { reportFailure } from '../../state/notices.svelte';
import { tasks } from '../../state/tasks.svelte';
import type { DocumentView } from '../../state/view.svelte';
import type { Motion } from '../motion';
import type { Reading } from './reading';
import { RowCache } from './row-cache';

const MAX_READ_AHEAD = 16 * KIB;

/** A folded row reaches to the end of its branch. */
export interface ShownRow extends Row {
  fold?: Fold;
}

/** Which rows the Preview shows, and how the keyboard moves among them. Create it while a component starts. */
export class PreviewViewport {
  /** Of the area that rows fill. */
  height = $state(innerHeight);
  rows = $state.raw<ShownRow[]>([]);
  /** A table's header, which is not among the `rows`. */
  header = $state.raw<Row | null>(null);
  /** An offset in the row that the keyboard is on. */
  current = $state(0);
  /** Told of an offset that another part of the window has brought into view. */
  onreveal?: (row: Row, offset: number) => void;

  readonly wholeRows = $derived.by(() => Math.max(1, Math.floor(this.height / this.rowHeight)));
  readonly currentRow = $derived.by(() =>
    [...(this.header ? [this.header] : []), ...this.rows].find((row) => this.isCurrent(row)),
  );
  /** The place to show lies past what has been indexed. */
  readonly isWaiting = $derived.by(() => !this.reading.index.canShow(this.topOffset));

  private readonly size: number;
  private readonly topOffset = $derived.by(
    () => this.reading.folds.around(this.view.top)?.offset ?? this.view.top,
  );
  private readonly garbling = $derived.by(() => {
    const finding = this.view.diagnosis.inspection?.findings.find(
      ({ kind, fix }) => kind === 'mojibake' && fix,
    );
    return JSON.stringify(
      finding && this.reading.index.layout.table
        ? { fix: finding.fix, isExact: finding.safety === 'exact' }
        : null,
    );
  });
  private readonly cache = $derived.by(() => new RowCache(this.reading.index, JSON.parse(this.garbling)));
  /** Each move starts from where the one before ended. */
  private moves: Promise<void> = Promise.resolve();
  private rowsToScroll = 0;
  private isClosed = false;
  private anchor: ByteRange | null = null;

  constructor(
    readonly view: DocumentView,
    readonly reading: Reading,
    readonly rowHeight: number,
  ) {
    const { index, folds } = reading;
    this.size = view.size;
    this.current = clamp(view.selection.cursor, index.layout.start, this.size - 1);
    const areNumbersDue = $derived(
      this.rows.some(({ number, offset }) => number === null && index.covers(offset)),
    );
    $effect(() => {
      void [view.top, this.wholeRows, this.cache, folds.outermost, this.isWaiting, areNumbersDue];
      let isSuperseded = false;
      this.queue(async () => void (isSuperseded || (await this.draw())));
      return () => (isSuperseded = true);
    });
    $effect(() => {
      const { revealing } = view;
      if (revealing === null) return;
      if (!index.canShow(revealing)) return void (view.top = revealing);
      view.revealing = null;
      this.queue(() => this.uncover(revealing));
    });
    $effect(() => {
      const controller = new AbortController();
      // After the first rows, which would otherwise wait for another worker to start.
      this.queue(async () => void index.build(controller.signal));
      return () => {
        controller.abort();
        this.isClosed = true;
      };
    });
  }

  /** Where the rows that scroll begin. */
  get start(): number {
    return this.header ? endOf(this.header) : this.reading.index.layout.start;
  }

  isCurrent(row: Row): boolean {
    return row.offset <= this.current && this.current < endOf(row);
  }

  scrollBy(count: number): void {
    this.rowsToScroll += count;
    this.queue(async () => {
      const distance = this.rowsToScroll;
      this.rowsToScroll = 0;
      if (distance !== 0) await this.scroll(distance);
    });
  }

  /** Moves up or down, and gives `arrive` the row. Sideways it stays in its row. */
  move(motion: Motion, arrive: (row: ShownRow) => void | Promise<void>): void {
    this.queue(async () => {
      const { index } = this.reading;
      const far = { start: index.layout.start, end: this.size - 1 }[motion as string];
      if (far !== undefined && !index.canShow(this.reading.folds.around(far)?.offset ?? far))
        return void (this.view.revealing = far);
      if (far === undefined && this.isWaiting) return;
      const page = this.wholeRows;
      const distance = { up: -1, down: 1, 'page-up': -page, 'page-down': page }[motion as string] ?? 0;
      // After scrolling away, the keys go on from what is in view.
      const from = far ?? (this.currentRow ? this.current : (this.rows[0]?.offset ?? this.current));
      const isInView = far !== undefined || this.currentRow;
      const row = await this.stepFrom(await this.rowAt(from), isInView ? distance : 0, index.layout.start);
      if (motion.startsWith('page')) await this.scroll(distance);
      await this.show(row);
      await arrive(row);
    });
  }

  /** Selects bytes, so that they can be copied, inspected or given to a step. */
  select(range: ByteRange, extend: boolean): void {
    const anchor = (this.anchor = extend ? (this.anchor ?? range) : range);
    this.view.selection.set(Math.min(anchor.offset, range.offset), Math.max(endOf(anchor), endOf(range)));
  }

  /** Makes the row the current one, and brings it into view. */
  async show(row: ShownRow, rowsAbove?: number): Promise<void> {
    this.current = row.offset;
    const rows = (await this.screenful()).slice(0, this.wholeRows);
    const isAbove = !rows[0] || this.isWaiting || row.offset < rows[0].offset;
    if (isAbove || row.offset >= endOf(rows.at(-1)!))
      this.view.top = (await this.stepFrom(row, -(rowsAbove ?? (isAbove ? 0 : this.wholeRows - 1)))).offset;
    await this.draw();
  }

  /** Folds the branch that the row opens, or unfolds it. */
  async toggle(row: ShownRow): Promise<void> {
    const { index, folds } = this.reading;
    const { offset, depth } = row;
    if (folds.around(offset)) return folds.open(offset);
    const params = { source: index.source, layout: index.layout, from: index.checkpointFor(offset) };
    folds.add(
      await tasks.run('Folding', 'preview.fold', {
        ...params,
        row: { offset, depth },
        leap: index.leapOver(row),
      }),
    );
  }

  /** The row that opens the branch which this one lies in or closes. */
  async parentOf(row: Row): Promise<ShownRow | null> {
    const { index } = this.reading;
    const depth = row.role === 'closes' ? row.depth : row.depth - 1;
    for (let { offset } = row; depth >= 0 && offset > index.layout.start;) {
      const earlier = await this.rowAt(index.lastWithin(offset - 1, depth));
      if (earlier.depth <= depth) return earlier;
      offset = earlier.offset;
    }
    return null;
  }

  queue(move: () => Promise<void>): void {
    this.moves = this.moves.then(() => (this.isClosed ? undefined : move())).catch(reportFailure);
  }

  private async draw(): Promise<void> {
    const { table, start } = this.reading.index.layout;
    if (table) this.header = await this.rowAt(start);
    const rows = await this.screenful();
    this.rows = rows;
    if (rows[0]) this.view.bottom = endOf(rows.at(-1)!);
  }

  private async uncover(wanted: number): Promise<void> {
    const offset = clamp(wanted, this.reading.index.layout.start, this.size - 1);
    const row = await this.cache.rowAt(offset);
    this.reading.folds.uncover(row.offset);
    await this.show(await this.rowAt(offset), Math.floor(this.wholeRows / 3));
    this.anchor = null;
    this.onreveal?.(row, offset);
  }

  private async scroll(distance: number): Promise<void> {
    const [first] = await this.screenful();
    if (!first) return;
    this.view.top = (await this.stepFrom(first, distance)).offset;
    const rows = await this.screenful();
    if (rows[0]) this.readAhead(rows[0].offset, endOf(rows.at(-1)!), distance);
  }

  /** So that scrolling on need not wait. Whatever fails here fails again, and is reported, when its row is drawn. */
  private readAhead(top: number, bottom: number, direction: number): void {
    const reach = Math.min(2 * (bottom - top), MAX_READ_AHEAD);
    const offset = clamp(direction > 0 ? bottom + reach : top - reach, this.start, this.size - 1);
    if (this.reading.index.canShow(offset)) this.rowAt(offset).catch(() => {});
  }

  /** One more row than fits whole. Near the end it starts higher up, so that the screen stays full. */
  private async screenful(): Promise<ShownRow[]> {
    const { start, size, wholeRows } = this;
    if (start >= size || this.isWaiting) return [];
    const rows = [await this.rowAt(clamp(this.view.top, start, size - 1))];
    while (rows.length <= wholeRows && endOf(rows.at(-1)!) < size)
      rows.push(await this.rowAt(endOf(rows.at(-1)!)));
    while (rows.length < wholeRows && rows[0]!.offset > start)
      rows.unshift(await this.rowAt(rows[0]!.offset - 1));
    return rows;
  }

  private async stepFrom(row: ShownRow, distance: number, start = this.start): Promise<ShownRow> {
    for (; distance > 0 && endOf(row) < this.size; distance--) row = await this.rowAt(endOf(row));
    for (; distance < 0 && row.offset > start; distance++) row = await this.rowAt(row.offset - 1);
    return row;
  }

  private async rowAt(offset: number): Promise<ShownRow> {
    const fold = this.reading.folds.around(offset);
    const row = await this.cache.rowAt(fold?.offset ?? offset);
    // Ends the move that asked, which must not go on in whatever view is shown by now.
    if (this.isClosed) throw cancelledError();
    return fold ? { ...row, length: fold.length, fold } : row;
  }
}
