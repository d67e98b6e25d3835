<script lang="ts">
  import ByteMap from '../search/ByteMap.svelte';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import HexGrid from '../views/grid/HexGrid.svelte';

  /** More than any screen shows. The ends of the view are set one after the other, so they can be far apart. */
  const MAX_ON_SCREEN = 65_536;

  let { view }: { view: DocumentView } = $props();

  const unlisted = new Query('find.within', () => {
    const offset = Math.max(0, Math.min(view.top, view.bottom) - 1024);
    return view.search.unlistedParams({ offset, length: Math.min(view.bottom - offset, MAX_ON_SCREEN) });
  });
  $effect(() => void (view.search.unlisted = unlisted.value ?? []));
</script>

{#if view.size === 0}
  <div class="empty">
    <h2>{view.document.path ? 'This file is empty' : 'There is nothing here'}</h2>
    <p class="muted">It has 0 bytes.{view.display.mode === 'preview' ? '' : ' Type or paste to add some.'}</p>
  </div>
{/if}
{#if view.display.mode === 'bytes'}
  <HexGrid {view}><ByteMap {view} /></HexGrid>
{:else if view.display.mode === 'preview'}
  {#await import('../views/preview/Preview.svelte')}
    <div class="grow"></div>
  {:then { default: Preview }}
    {#if view.size > 0}<Preview {view} />{/if}
  {/await}
{:else}
  {#await import('../views/text/TextView.svelte')}
    <div class="grow"></div>
  {:then { default: TextView }}
    <TextView {view}><ByteMap {view} /></TextView>
  {/await}
{/if}

<style>
  .empty {
    position: fixed;
    inset: 0;
    display: grid;
    place-content: center;
    pointer-events: none;
    text-align: center;
  }

  h2 {
    font-size: 15px;
    font-weight: 600;
  }
</style>
