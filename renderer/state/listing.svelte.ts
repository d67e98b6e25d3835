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

  /** `work` passes its results to `add`. With `continuing`, they follow those already listed. */
  async fill(
    work: (signal: AbortSignal, add: (items: Item[], count: number) => void) => Promise<unknown>,
    continuing = false,
  ): Promise<void> {
    if (continuing) this.stop();
    else this.clear();
    const { signal } = (this.controller = new AbortController());
    this.status = 'running';
    try {
      await work(signal, (items, count) => {
        if (items.length > 0) this.items = this.items.concat(items);
        this.count = Math.max(this.count, this.items.length, continuing ? 0 : count);
      });
      if (!signal.aborted) this.status = 'done';
    } catch (error) {
      if (signal.aborted) return;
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
