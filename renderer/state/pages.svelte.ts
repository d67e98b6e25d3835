import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { PAGE_SIZE, pageIndexOf } from './paging';

const MAX_KEPT = 48;

/** The recently used pages of one document, as bytes or as characters. */
export class Pages<Page> {
  private readonly loaded = new SvelteMap<number, Page>();
  /** In order of last use. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
  private readonly requested = new Map<number, Promise<Page>>();

  constructor(
    private readonly size: number,
    private readonly fetch: (offset: number) => Promise<Page>,
  ) {}

  /** Reactive, and undefined until something loads the page. */
  at(offset: number): Page | undefined {
    return this.loaded.get(pageIndexOf(offset));
  }

  load(index: number): Promise<Page> {
    const page = this.requested.get(index) ?? this.start(index);
    this.requested.delete(index);
    this.requested.set(index, page);
    if (this.requested.size > MAX_KEPT) this.forget(this.requested.keys().next().value!);
    return page;
  }

  async loadRange(start: number, end: number): Promise<void> {
    await Promise.all(this.indexesOf(start, end).map((index) => this.load(index)));
  }

  private indexesOf(start: number, end: number): number[] {
    const first = pageIndexOf(Math.max(0, start));
    const last = pageIndexOf(Math.min(end, this.size) - 1);
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  }

  private async start(index: number): Promise<Page> {
    try {
      const page = await this.fetch(index * PAGE_SIZE);
      if (this.requested.has(index)) this.loaded.set(index, page);
      return page;
    } catch (error) {
      this.forget(index);
      throw error;
    }
  }

  private forget(index: number): void {
    this.requested.delete(index);
    untrack(() => this.loaded.delete(index));
  }
}
