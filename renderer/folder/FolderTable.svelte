<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { FolderRow } from '@app/contract/requests/folder';
  import { describeSize } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';
  import VirtualGrid from '../ui/VirtualGrid.svelte';
  import { openSelected } from './actions';
  import type { Folder } from './folder.svelte';
  import { COLUMNS, hasFault, type Column } from './rows';

  let { folder }: { folder: Folder } = $props();

  let grid: { focus(): void };
  /** The row that a selection with Shift starts from. */
  let anchor: number | null = null;

  const { sorted, order } = $derived(folder);
  const positionOf = (index: number | null): number => sorted.findIndex((row) => row.index === index);
  const current = $derived(positionOf(folder.cursor));

  // Not where the tab bar is being gone through by keyboard.
  $effect(() => void (document.activeElement?.matches('[role=tab]:focus-visible') || grid.focus()));

  function toggle(index: number): void {
    const others = [...folder.selected].filter((each) => each !== index);
    folder.selected = new Set(folder.selected.has(index) ? others : [...others, index]);
    anchor = index;
  }

  function onmove(position: number, event: KeyboardEvent | MouseEvent): void {
    const { index } = sorted[position]!;
    const from = positionOf(anchor ?? folder.cursor);
    folder.cursor = index;
    if (event.shiftKey && from >= 0) {
      anchor = sorted[from]!.index;
      const rows = sorted.slice(Math.min(from, position), Math.max(from, position) + 1);
      folder.selected = new Set(rows.map((row) => row.index));
    } else if (!event.ctrlKey && !event.metaKey) folder.selected = new Set([(anchor = index)]);
    else if (event.type === 'click') toggle(index);
  }

  function onkey(event: KeyboardEvent): void {
    if (event.key !== ' ' || folder.cursor === null) return;
    event.preventDefault();
    toggle(folder.cursor);
  }

  function sortBy(column: Column): void {
    folder.order = { column, descending: order.column === column && !order.descending };
  }
</script>

{#snippet header()}
  {#each Object.keys(COLUMNS) as Column[] as column (column)}
    {@const isSorted = order.column === column}
    {@const Arrow = order.descending ? ArrowDown : ArrowUp}
    <div
      role="columnheader"
      aria-sort={isSorted ? (order.descending ? 'descending' : 'ascending') : undefined}
    >
      <button class="row sort" class:size={column === 'size'} class:isSorted onclick={() => sortBy(column)}>
        {COLUMNS[column]}{#if isSorted}<Arrow size={12} />{/if}
      </button>
    </div>
  {/each}
{/snippet}

{#snippet row(file: FolderRow)}
  {@const { size, summary, skipped, error } = file}
  {@const path = visibleText(file.path)}
  {@const cut = path.search(/[^\\/]*$/)}
  <div class="path" class:muted={skipped} role="gridcell" title={path}>
    <span class="muted clipped"><StoredOrder text={path.slice(0, cut)} /></span><span class="name clipped">
      <StoredOrder text={path.slice(cut)} />
    </span>
  </div>
  <div class="size muted" role="gridcell">{size === undefined ? '' : describeSize(size)}</div>
  {#each [summary?.type, summary?.encoding, summary?.lineEnds] as text, index (index)}
    <div class="clipped" role="gridcell" title={text}>{text}</div>
  {/each}
  <div class="row findings" role="gridcell">
    {#if error}
      <ToneIcon tone="warn" /><span class="clipped">Cannot be read</span>
    {:else if summary?.findings[0]}
      <ToneIcon tone={hasFault(file) ? 'bad' : 'info'} />
      {#if hasFault(file)}<span class="for-screen-readers">Fault:</span>{/if}
      <span class="clipped" class:fault={hasFault(file)}>
        {[...new Set(summary.findings.map(({ label }) => label))].join(', ')}
      </span>
    {:else}
      <span class="muted clipped">{skipped ?? (summary ? 'None' : 'Not read yet')}</span>
    {/if}
  </div>
{/snippet}

<VirtualGrid
  label="Files"
  items={sorted}
  columns="minmax(0, 3fr) 84px minmax(0, 1.3fr) minmax(0, 1.4fr) 76px minmax(0, 2.4fr)"
  {current}
  isSelected={({ index }) => folder.selected.has(index)}
  bind:scrollTop={folder.scrollTop}
  bind:this={grid}
  {header}
  {row}
  {onmove}
  {onkey}
  onopen={() => openSelected(folder)}
/>

<style>
  .sort {
    gap: 3px;
    width: 100%;
    height: 26px;
    white-space: nowrap;

    &:hover,
    &.isSorted {
      color: var(--text);
    }
  }

  .size {
    justify-content: end;
    padding-right: 8px;
    text-align: end;
    white-space: nowrap;
  }

  .path {
    display: flex;

    span {
      white-space: pre;
    }
  }

  .name {
    flex: none;
    max-width: 100%;
  }

  .findings {
    position: relative;
    gap: 6px;
  }

  .fault {
    font-weight: 600;
  }
</style>
