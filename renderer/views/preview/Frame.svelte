<!-- What a table and an outline share: the scrollbar, the damage above them and the summary below. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { endOf } from '@app/bytes/places';
  import Callout from '../../ui/Callout.svelte';
  import { focusDataView } from '../focus';
  import Scrollbar from '../Scrollbar.svelte';
  import { wheelRows } from '../wheel';
  import type { PreviewViewport } from './viewport.svelte';

  let { viewport, summary, children }: { viewport: PreviewViewport; summary: Snippet; children: Snippet } =
    $props();

  const { view, reading, rows, wholeRows } = $derived(viewport);
  const { index, folds } = $derived(reading);
  const placeOf = (offset: number): number => folds.placeOf(offset) - viewport.start;
  const first = $derived(placeOf(rows[0]?.offset ?? Math.max(view.top, viewport.start)));
  const last = $derived(rows[0] ? placeOf(endOf(rows.slice(0, wholeRows).at(-1)!)) : first);
  const max = $derived(placeOf(view.size) - (last - first));

  const scroll = wheelRows((count) => viewport.scrollBy(count));

  function showFault(offset: number): void {
    view.jumpTo({ offset: Math.min(offset, view.size - 1), length: 0 });
    focusDataView();
  }
</script>

<div class="frame">
  <div class="data-view" onwheel={(event) => event.shiftKey || scroll(event)}>
    {@render children()}
    {#if viewport.isWaiting && !index.error}
      <p class="waiting muted" role="status">
        Reading up to this place… {Math.floor((100 * index.reached) / view.top)}%
      </p>
    {/if}
    <Scrollbar
      position={first}
      {max}
      page={last - first}
      fineStep={Math.ceil((last - first) / wholeRows)}
      onscroll={(place) => (view.top = place >= max ? view.size : folds.offsetAt(place + viewport.start))}
    />
  </div>
  {#if index.error}
    <Callout tone="bad" banner>{index.error}</Callout>
  {:else if index.fault}
    {@const { message, offset = 0 } = index.fault}
    <Callout tone="warn" banner>
      {message}
      {#snippet actions()}<button class="button small" onclick={() => showFault(offset)}>
          Show the place
        </button>{/snippet}
    </Callout>
  {/if}
  <div class="summary row caption">{@render summary()}</div>
</div>

<style>
  .frame {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .data-view {
    position: relative;
  }

  .waiting {
    position: absolute;
    inset: 50% 0 auto;
    text-align: center;
    font-variant-numeric: tabular-nums;
  }

  .summary {
    flex: none;
    gap: 16px;
    height: 27px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
