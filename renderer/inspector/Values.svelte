<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { VALUE_SPAN, valuesAt } from '@app/bytes/values';
  import { isEnabled } from '../commands/dispatch';
  import { askForValue } from '../editing/write-value';
  import { copyValue } from '../export/copying';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { rovingFocus } from '../ui/roving-focus';

  let { view }: { view: DocumentView } = $props();

  const bytes = new Query('document.read', () => ({
    ...view.whole,
    offset: view.selection.cursor,
    length: VALUE_SPAN,
  }));
  const values = $derived(
    valuesAt(bytes.value ?? new Uint8Array()).toSorted((a, b) => Number(a.long) - Number(b.long)),
  );
  const isEditable = $derived(isEnabled('write-value'));

  function change(event: Event, label: string, order?: 'LE' | 'BE'): void {
    event.preventDefault();
    if (isEditable) void askForValue(view, view.selection.cursor, label, order === 'BE' ? 'big' : 'little');
  }
</script>

{#snippet cell(text: string | null, label: string, wide: boolean, order?: 'LE' | 'BE')}
  {@const name = order ? `${label}, ${order === 'LE' ? 'little' : 'big'}-endian` : label}
  <button
    class="mono clipped"
    class:wide
    disabled={text === null}
    title={text && `Copy ${text}`}
    aria-label="{name}: {text ?? 'none'}"
    aria-keyshortcuts="F2"
    onclick={(event) =>
      (event.target as Element).closest('.change') ? change(event, label, order) : copyValue(text!)}
    onkeydown={(event) => event.key === 'F2' && change(event, label, order)}
  >
    {#if wide && order}<span class="order">{order}</span>{/if}{text ?? '–'}
    {#if isEditable}<span class="change" title="Change (F2)"><Pencil size={12} /></span>{/if}
  </button>
{/snippet}

<div
  class="values"
  role="toolbar"
  aria-label="Values; press one to copy it, or F2 to change it"
  {@attach rovingFocus()}
>
  <span></span><span class="caption top">Little-endian</span><span class="caption top">Big-endian</span>
  {#each values as { label, long, little, big } (label)}
    <span class="caption label">{label}</span>
    {#if big === undefined}
      {@render cell(little, label, true)}
    {:else}
      {@render cell(little, label, long, 'LE')}
      {@render cell(big, label, long, 'BE')}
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
    position: relative;
    border-radius: 4px;
    font-size: 11.5px;

    &:hover:enabled {
      background: var(--hover);
    }
  }

  .change {
    position: absolute;
    inset: 0 0 0 auto;
    display: none;
    align-items: center;
    padding: 0 5px;
    background: var(--chrome);
    color: var(--muted);

    &:hover {
      color: var(--accent);
    }
  }

  button:is(:hover:enabled, :focus-visible) .change {
    display: flex;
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
