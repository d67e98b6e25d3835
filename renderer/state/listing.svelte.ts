import { toFailure } from '@app/errors';

/** Results that arrive while a search runs: the first ten thousand as items, and all of them as a count. */
export class Listing<Item> {
  items = $state.raw<Item[]>([]);
  count = $state(0);
  status = $state<'idle' | 'running' | 'done' | 'stopped'>('idle');
  error = $state<string | null>(null);
  private controller: AbortController | undefined;

  /** Whether every result there is, is in `items`. */
  get isComplete(): boolean {
    return this.status === 'done' && this.items.length >= this.count;
  }

  /** `work` passes its results to `add`. They may follow those already listed, or take their place when they come. */
  async fill(
    work: (signal: AbortSignal, add: (items: Item[], count: number) => void) => Promise<unknown>,
    old: 'clear' | 'continue' | 'replace' = 'clear',
  ): Promise<void> {
    if (old === 'clear') this.clear();
    else this.stop();
    let isStale = old === 'replace';
    const dropStale = (): void => {
      if (isStale) [this.items, this.count, this.error, isStale] = [[], 0, null, false];
    };
    const { signal } = (this.controller = new AbortController());
    this.status = 'running';
    try {
      await work(signal, (items, count) => {
        dropStale();
        if (items.length > 0) this.items = this.items.concat(items);
        this.count = Math.max(this.count, this.items.length, old === 'continue' ? 0 : count);
      });
      if (signal.aborted) return;
      dropStale();
      this.status = 'done';
    } catch (error) {
      if (signal.aborted) return;
      dropStale();
      const { kind, message } = toFailure(error);
      this.status = 'stopped';
      this.error = kind === 'cancelled' ? null : message;
    }
  }

  stop(): void {
    this.controller?.abort();
    if (this.status === 'running') this.status = 'stopped';
  }

  clear(): void {
    this.stop();
    [this.items, this.count, this.status, this.error] = [[], 0, 'idle', null];
  }
}
