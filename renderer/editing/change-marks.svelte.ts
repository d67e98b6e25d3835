import { MAP_BUCKETS } from '@app/contract/requests/search';
import { KIB } from '@app/numbers';
import { Query } from '../state/query.svelte';
import type { DocumentView } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';

/** Changes are asked for in stretches of this length, so that small moves ask nothing new. */
const STRETCH = 2 * KIB;
const MAX_ON_SCREEN = 64 * KIB;

/** Keeps `view.changes` filled for what is on screen, and gives the map's marks. Create it while a component starts. */
export class ChangeMarks {
  private readonly map: Query<'edit.changeMap'>;

  constructor(private readonly view: () => DocumentView) {
    const tab = $derived(workspace.tabOf(view()));
    // The changes of a stage are known from its steps.
    const isSource = $derived(tab?.pipeline.source === view());
    const isEdited = $derived(isSource && tab!.isUnsaved);
    this.map = new Query('edit.changeMap', () => (isEdited ? { source: view().settled } : null));
    const near = new Query('edit.changesIn', () => {
      if (!isEdited) return null;
      const { whole, top, bottom } = view();
      const stretchOf = (offset: number): number => Math.floor(offset / STRETCH);
      const offset = Math.max(0, stretchOf(Math.min(top, bottom)) - 1) * STRETCH;
      return {
        source: whole,
        range: { offset, length: Math.min((stretchOf(bottom) + 2) * STRETCH - offset, MAX_ON_SCREEN) },
      };
    });
    $effect(() => {
      if (isSource && !isEdited) view().changes = [];
      else if (near.value) view().changes = near.value;
    });
  }

  get buckets(): number[] {
    if (this.map.value)
      return [...this.map.value].flatMap((isChanged, bucket) => (isChanged ? [bucket] : []));
    const { changes, size } = this.view();
    return changes.map(({ offset }) => Math.floor((offset / (size + 1)) * MAP_BUCKETS));
  }
}
