import type { FolderInfo, FolderRow } from '@app/contract/requests/folder';
import { request } from '../state/bridge';
import { reportFailure } from '../state/notices.svelte';
import { tasks } from '../state/tasks.svelte';
import { isWaiting, sortedRows, type Order } from './rows';

const NONE: ReadonlySet<number> = new Set();

/** A folder's table. It goes on filling while another tab is shown. */
export class Folder {
  /** By index. */
  rows = $state.raw<FolderRow[]>([]);
  order = $state.raw<Order>({ column: 'path', descending: false });
  /** Indexes of rows, like `cursor`, so that sorting and filling move neither. */
  selected = $state.raw(NONE);
  cursor = $state<number | null>(null);
  scrollTop = $state(0);
  listing = $state<'unfinished' | 'whole' | 'too-many'>('unfinished');
  isBusy = $state(false);

  readonly sorted = $derived(sortedRows(this.rows, this.order));
  /** The selected rows that can be opened. */
  readonly files = $derived(
    this.sorted
      .filter(({ index, skipped, error }) => this.selected.has(index) && !skipped && !error)
      .map(({ index }) => index),
  );

  private controller: AbortController | undefined;

  constructor(readonly info: FolderInfo) {}

  scan(): Promise<void> {
    this.listing = 'unfinished';
    return this.resume();
  }

  /** Reads files again that have changed. */
  refresh(indexes: number[]): Promise<void> {
    this.take(indexes.map((index) => ({ index, path: this.rows[index]!.path })));
    return this.resume();
  }

  /** Does what is left to do. */
  async resume(): Promise<void> {
    this.controller?.abort();
    const { signal } = (this.controller = new AbortController());
    const folder = this.info.id;
    const options = { signal, onUpdate: (rows: FolderRow[]): void => this.take(rows) };
    this.isBusy = true;
    try {
      if (this.listing === 'unfinished') {
        [this.rows, this.selected, this.cursor] = [[], NONE, null];
        this.listing = (await tasks.run('Listing', 'folder.list', { folder }, options))
          ? 'whole'
          : 'too-many';
      }
      const rows = this.rows.filter(isWaiting).map(({ index }) => index);
      await tasks.run('Reading', 'folder.examine', { folder, rows }, options);
    } catch (error) {
      reportFailure(error);
    } finally {
      if (!signal.aborted) this.isBusy = false;
    }
  }

  close(): void {
    this.controller?.abort();
    void request('folder.close', { folder: this.info.id });
  }

  private take(changed: FolderRow[]): void {
    const rows = [...this.rows];
    for (const row of changed) rows[row.index] = row;
    this.rows = rows;
  }
}
