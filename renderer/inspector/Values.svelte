<script lang="ts">
  import { VALUE_SPAN, valuesAt } from '@app/bytes/values';
  import { copyValue } from '../export/copying';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { rovingFocus } from '../ui/roving-focus';

  let { view }: { view: DocumentView } = $props();

  const bytes = new Query('document.read', () => ({
    document: view.document.id,
    offset: view.selection.cursor,
    length: VALUE_SPAN,
  }));
  const values = $derived(
    valuesAt(bytes.value ?? new Uint8Array()).toSorted((a, b) => Number(a.long) - Number(b.long)),
  );
</script>

{#snippet cell(text: string | null, name: string, wide: boolean, order?: string)}
  <button
    class="mono clipped"
    class:wide
    disabled={text === null}
    title={text && `Copy ${text}`}
    aria-label="{name}: {text ?? 'none'}"
    onclick={() => copyValue(text!)}
  >
    {#if wide && order}<span class="order">{order}</span>{/if}{text ?? '–'}
  </button>
{/snippet}

<div class="values" role="toolbar" aria-label="Values; press one to copy it" {@attach rovingFocus()}>
  <span></span><span class="caption top">Little-endian</span><span class="caption top">Big-endian</span>
  {#each values as { label, long, little, big } (label)}
    <span class="caption label">{label}</span>
    {#if big === undefined}
      {@render cell(little, label, true)}
    {:else}
      {@render cell(little, `${label}, little-endian`, long, 'LE')}
      {@render cell(big, `${label}, big-endian`, long, 'BE')}
    {/if}
  {/each}
</div>

<style>
  .values {
    display: grid;
    grid-template-columns: 56px minmax(0, 1fr) minmax(0, 1fr);
    margin-right: -8px;
    line-height: 20px;
  }

  .label {
    grid-column: 1;
    white-space: nowrap;
  }

  .top,
  button {
    padding: 0 4px;
  }

  button {
    border-radius: 4px;
    font-size: 11.5px;

    &:hover:enabled {
      background: var(--hover);
    }
  }

  .wide {
    grid-column: 2 / 4;
    padding-left: 22px;
    text-indent: -18px;
    white-space: normal;
  }

  .order {
    display: inline-block;
    width: 18px;
    color: var(--muted);
    font-size: 9px;
    line-height: 1;
    text-indent: 0;
  }
</style>
