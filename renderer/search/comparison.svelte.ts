import { countWhile } from '@app/binary-search';
import { endOf, type Difference, type Place } from '@app/search/compare/difference';
import { Listing } from '../state/listing.svelte';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';

export type Side = keyof Place;

/** Two views side by side. */
export class Comparison {
  readonly differences = new Listing<Difference>();
  /** Says so, where they are the same text written differently. */
  sameText = $state<string | null>(null);
  /** The difference last gone to. */
  index = $state(-1);
  /** The side with the keyboard, which commands act on. */
  focused = $state<Side>('a');
  /** The side that the other scrolls after. */
  leader = $state<Side>('a');

  constructor(readonly views: Record<Side, DocumentView>) {}

  list(from?: Place): Promise<void> {
    const params = { source: this.views.a.settled, other: this.views.b.settled, from };
    if (!from) [this.sameText, this.index] = [null, -1];
    return this.differences.fill(
      (signal, add) =>
        tasks.run('Comparing', 'compare.list', params, {
          signal,
          onUpdate: ({ sameText, differences, count }) => {
            this.sameText ??= sameText;
            add(differences, count);
          },
        }),
      from ? 'continue' : 'replace',
    );
  }

  /** From the difference last gone to while the cursor is still on it, and else from the cursor. */
  async step(direction: 1 | -1): Promise<void> {
    const { items, count, status } = this.differences;
    if (items.length === 0) return;
    const side = this.focused;
    const { anchor } = this.views[side].selection;
    const before = countWhile(items.length, (index) => items[index]![side].offset < anchor);
    const wanted =
      items[this.index]?.[side].offset === anchor ? this.index + direction : before + Math.min(0, direction);
    if (wanted === items.length && count > items.length && status !== 'running')
      await this.list(endOf(items.at(-1)!));
    const listed = this.differences.items;
    this.index = (wanted + listed.length) % listed.length;
    this.leader = side;
    this.views.a.jumpTo(listed[this.index]!.a);
    this.views.b.jumpTo(listed[this.index]!.b);
  }
}
