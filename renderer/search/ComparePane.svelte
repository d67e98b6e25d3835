<script lang="ts">
  import { untrack } from 'svelte';
  import { countOf, describeSize, groupDigits } from '@app/numbers';
  import { counterpartOf, type Difference } from '@app/search/compare/difference';
  import { visibleText } from '@app/visible-text';
  import type { Tab } from '../state/tab.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Callout from '../ui/Callout.svelte';
  import Stepper from '../ui/Stepper.svelte';
  import HexGrid from '../views/grid/HexGrid.svelte';
  import ByteMap from './ByteMap.svelte';
  import { Comparison, type Side } from './comparison.svelte';

  const SIDES: Side[] = ['a', 'b'];

  /** The views must not change; key this component on them. */
  let { tab, views }: { tab: Tab; views: Record<Side, DocumentView> } = $props();

  const comparison = untrack(() => new Comparison(views));
  const { items, count, status, error } = $derived(comparison.differences);

  $effect(() =>
    untrack(() => {
      tab.comparison = comparison;
      comparison.views.b.examine();
      return () => {
        comparison.differences.stop();
        if (tab.comparison === comparison) tab.comparison = null;
        for (const side of SIDES) comparison.views[side].differences = [];
      };
    }),
  );

  $effect(() => {
    for (const side of SIDES) void comparison.views[side].settled;
    untrack(() => void comparison.list());
  });

  $effect(() => {
    for (const side of SIDES)
      comparison.views[side].differences = items.map((difference) => difference[side]);
  });

  $effect(() => {
    const { leader, views } = comparison;
    views[leader === 'a' ? 'b' : 'a'].top = counterpartOf(items, views[leader].top, leader);
  });

  function describe({ a, b }: Difference): string {
    if (a.length === 0 || b.length === 0)
      return `${countOf(a.length + b.length, 'byte')} only on the ${a.length ? 'left' : 'right'}`;
    return a.length === b.length
      ? `${countOf(a.length, 'byte')} changed`
      : `${countOf(a.length, 'byte')} became ${groupDigits(b.length)}`;
  }

  const summary = $derived.by(() => {
    const total = countOf(count, 'difference');
    const current = items[comparison.index];
    if (current) return `${groupDigits(comparison.index + 1)} of ${total}: ${describe(current)}`;
    if (status === 'done') return count === 0 && !comparison.sameText ? 'The two are identical.' : total;
    return status === 'stopped' ? `${total}, stopped early` : `${total} so far…`;
  });
</script>

<section aria-label="Comparison">
  {#if comparison.sameText}<Callout tone="good" banner>{comparison.sameText}</Callout>{/if}
  {#if error}<Callout tone="bad" banner>{error}</Callout>{/if}
  <div class="bar row">
    <Stepper
      noun="difference"
      disabled={items.length === 0}
      onstep={(direction) => comparison.step(direction)}
    />
    <span class="grow clipped" role="status">{summary}</span>
    <button class="button small" onclick={() => (tab.comparedWith = null)}>Stop comparing</button>
  </div>
  <div class="sides">
    {#each SIDES as side (side)}
      {@const view = comparison.views[side]}
      <div
        class="side"
        role="group"
        aria-label={side === 'a' ? 'Left' : 'Right'}
        onfocusin={() => (comparison.focused = comparison.leader = side)}
        onkeydowncapture={() => (comparison.leader = side)}
        onwheelcapture={() => (comparison.leader = side)}
        onpointerdowncapture={() => (comparison.leader = side)}
      >
        <h2 class="row">
          <span class="heading">{side.toUpperCase()}</span><bdi class="clipped">
            {visibleText(view.document.name)}
          </bdi><span class="caption">{describeSize(view.size)}</span>
        </h2>
        <HexGrid {view} fitted><ByteMap {view} /></HexGrid>
      </div>
    {/each}
  </div>
</section>

<style>
  section,
  .side {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .bar {
    padding: 5px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  .sides {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .side + .side {
    border-left: 1px solid var(--line);
  }

  h2 {
    align-items: baseline;
    padding: 8px 14px 0;
    font-weight: 600;
    white-space: nowrap;

    .caption {
      font-weight: 400;
    }
  }
</style>
