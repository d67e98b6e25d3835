import { countWhile } from '@app/binary-search';
import type { ByteRange } from '@app/bytes/source';
import type { Params } from '@app/contract/protocol';
import type { Splice } from '@app/contract/requests/edits';
import type { FindQuery, Match } from '@app/search/find/query';
import { Listing } from '../state/listing.svelte';
import { notices } from '../state/notices.svelte';
import { movedBy } from '../state/ranges';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';

/** The matches of one query in one view. */
export class Search {
  readonly matches = new Listing<Match>();
  params = $state.raw<Params<'find.all'> | null>(null);
  /** How many fall in each part of the map. */
  buckets = $state.raw<Float64Array | null>(null);
  /** Those on screen, where the view has scrolled past the listed ones. */
  unlisted = $state.raw<Match[]>([]);
  /** The match last gone to. */
  current = $state.raw<Match | null>(null);
  private stepping = false;
  /** The list is from before an edit. */
  private isStale = false;

  constructor(private readonly view: DocumentView) {}

  /** Goes to the first match from the cursor as soon as it is known. */
  async start(query: FindQuery): Promise<void> {
    this.clear();
    const params = (this.params = {
      source: this.view.whole,
      query,
      dataEncoding: this.view.diagnosis.chosen,
    });
    const { cursor } = this.view.selection;
    await this.list((matches) => this.current ?? this.show(matches.find(({ offset }) => offset >= cursor)));
    if (this.params === params && !this.current && this.matches.count > 0) await this.step(1);
  }

  isFor(query: FindQuery): boolean {
    return JSON.stringify(query) === JSON.stringify(this.params?.query);
  }

  /** Keeps the matches on their bytes until `refresh`. */
  follow(splice: Splice): void {
    if (!this.params) return;
    this.matches.stop();
    this.matches.status = 'running';
    this.matches.items = movedBy(this.matches.items, splice);
    this.current = movedBy(this.current ? [this.current] : [], splice)[0] ?? null;
    this.params = { ...this.params, source: this.view.whole };
    this.isStale = true;
  }

  /** Looks again in edited bytes, and leaves the cursor alone. */
  refresh(): void {
    if (this.isStale) void this.list();
  }

  /** From the cursor, and round the end. */
  async step(direction: 1 | -1): Promise<void> {
    if (this.stepping || !this.params) return;
    const { start: cursor } = this.view.selection;
    const backwards = direction < 0;
    this.stepping = true;
    try {
      const near = await this.nearest(
        cursor + Number(!backwards && cursor === this.current?.offset),
        backwards,
      );
      const match = near ?? (await this.nearest(backwards ? this.view.size : 0, backwards));
      if (!near && match)
        notices.show({ tone: 'info', message: `Went round to the ${backwards ? 'last' : 'first'} match.` });
      this.show(match);
    } finally {
      this.stepping = false;
    }
  }

  show(match: Match | null | undefined): void {
    if (match) this.view.jumpTo((this.current = match));
  }

  /** What must be asked for, to mark the matches in `range`. */
  unlistedParams(range: ByteRange): Params<'find.within'> | null {
    const { items, count } = this.matches;
    const needed =
      this.params && count > items.length && range.offset + range.length > (items.at(-1)?.offset ?? 0);
    return needed ? { ...this.params!, range } : null;
  }

  clear(): void {
    this.matches.clear();
    this.params = this.buckets = this.current = null;
    this.isStale = false;
  }

  private list(onMatches?: (matches: Match[]) => unknown): Promise<void> {
    return this.matches.fill(
      (signal, add) =>
        tasks.run('Finding', 'find.all', this.params!, {
          signal,
          onUpdate: ({ matches, count, buckets }) => {
            add(matches, count);
            [this.buckets, this.isStale] = [buckets, false];
            onMatches?.(matches);
          },
        }),
      'replace',
    );
  }

  private async nearest(offset: number, backwards: boolean): Promise<Match | null> {
    const { items, isComplete } = this.matches;
    const before = countWhile(items.length, (index) => items[index]!.offset < offset);
    if (!this.isStale && (isComplete || before < items.length))
      return items[backwards ? before - 1 : before] ?? null;
    return tasks.run('Finding', 'find.nearest', { ...this.params!, offset, backwards });
  }
}
