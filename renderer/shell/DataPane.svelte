<script lang="ts">
  import type { DocumentView } from '../state/view.svelte';
  import HexGrid from '../views/grid/HexGrid.svelte';

  let { view }: { view: DocumentView } = $props();
</script>

{#if view.size === 0}
  <div class="empty">
    <h2>{view.document.path ? 'This file is empty' : 'There is nothing here'}</h2>
    <p class="muted">It has 0 bytes.</p>
  </div>
{:else if view.display.mode === 'bytes'}
  <HexGrid {view} />
{:else}
  {#await import('../views/text/TextView.svelte')}
    <div class="grow"></div>
  {:then { default: TextView }}
    <TextView {view} />
  {/await}
{/if}

<style>
  .empty {
    display: grid;
    flex: 1;
    place-content: center;
    text-align: center;
  }

  h2 {
    font-size: 15px;
    font-weight: 600;
  }
</style>
