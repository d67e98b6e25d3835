<script lang="ts">
  import { untrack } from 'svelte';
  import type { EncodingName } from '@app/encodings/catalogue';
  import type { ChartCell, ChartEntry } from '@app/encodings/views/chart';
  import { codePointLabel, hex, hexBytes } from '@app/numbers';
  import { copyValue } from '../export/copying';
  import { Query } from '../state/query.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';
  import Glyph from '../ui/Glyph.svelte';
  import { rovingFocus } from '../ui/roving-focus';

  let { initial }: { initial: EncodingName } = $props();

  let encoding = $state(untrack(() => initial));
  let prefix = $state.raw<number[]>([]);
  let query = $state('');
  let current = $state.raw<ChartCell | null>(null);

  const cells = new Query('chart.cells', () => ({ encoding, prefix }));
  const found = new Query('chart.search', () => (query ? { encoding, query } : null));

  const codePointsOf = (entry: ChartEntry): string => entry.codePoints.map(codePointLabel).join(' ');
  const copy = (entry: ChartEntry): Promise<void> =>
    copyValue(entry.text, `${codePointsOf(entry)} ${entry.name}`);

  function meaningOf(cell: ChartCell): string {
    if (cell.kind === 'character') return `${codePointsOf(cell)} ${cell.name}`;
    return cell.kind === 'prefix' ? 'Begins a longer code' : 'Unassigned';
  }

  function open(bytes: number[], chosen = encoding): void {
    [prefix, encoding, current] = [bytes, chosen, null];
  }

  function press(cell: ChartCell): void {
    if (cell.kind === 'character') void copy(cell);
    else if (cell.kind === 'prefix') open(cell.bytes);
  }
</script>

<Dialog title="Code page chart" width={660}>
  <div class="row">
    <EncodingSelect label="Code page" bind:value={() => encoding, (chosen) => open([], chosen!)} />
    <input
      class="field grow"
      type="search"
      aria-label="Search"
      placeholder="A character, a name, U+0141 or bytes"
      data-initial-focus="true"
      bind:value={query}
    />
  </div>
  <div class="content">
    {#if query}
      <div class="found" role="group" aria-label="Characters found" {@attach rovingFocus()}>
        {#each found.value ?? [] as entry (entry.bytes.join())}
          <button type="button" class="choice entry" onclick={() => copy(entry)}>
            <span class="large"><Glyph text={entry.text} /></span>
            <span class="mono">{hexBytes(entry.bytes)}</span>
            <span class="mono muted">{codePointsOf(entry)}</span>
            <span class="caption clipped">{entry.name}</span>
          </button>
        {:else}
          {#if !found.pending}<p class="muted">This code page has no such character.</p>{/if}
        {/each}
      </div>
    {:else}
      <div class="chart" role="group" aria-label="Codes" {@attach rovingFocus(16)}>
        <span></span>
        {#each { length: 16 }, column (column)}<span class="mono muted">_{hex(column)}</span>{/each}
        {#each cells.value ?? [] as cell, index (index)}
          {#if index % 16 === 0}<span class="mono muted">{hex(index / 16)}_</span>{/if}
          <button
            type="button"
            class="cell large {cell.kind}"
            aria-label="{hexBytes(cell.bytes)}: {meaningOf(cell)}"
            onclick={() => press(cell)}
            onfocus={() => (current = cell)}
            onpointerenter={() => (current = cell)}
          >
            {#if cell.kind === 'character'}<Glyph text={cell.text} />{:else if cell.kind === 'prefix'}…{/if}
          </button>
        {/each}
      </div>
    {/if}
  </div>
  <div class="row detail">
    {#if prefix.length > 0 && !query}
      <button type="button" class="button small" onclick={() => open(prefix.slice(0, -1))}>
        Back from {hexBytes(prefix)}
      </button>
    {/if}
    {#if current && !query}
      <span class="mono">{hexBytes(current.bytes)}</span><span class="muted clipped">
        {meaningOf(current)}
      </span>
    {:else}
      <span class="muted">Click a character to copy it.</span>
    {/if}
  </div>
</Dialog>

<style>
  .content {
    height: 476px;
    overflow: auto;
  }

  .chart {
    display: grid;
    grid-template: repeat(17, 27px) / 28px repeat(16, minmax(0, 1fr));
    gap: 1px;
    align-items: center;
    text-align: center;
  }

  .large {
    font-size: 15px;
  }

  .cell {
    height: 100%;
    overflow: hidden;
    border-radius: 3px;
    background: var(--panel);
    line-height: 1;
    text-align: center;

    &:hover {
      background: var(--selection);
    }
  }

  .prefix {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .unassigned {
    background: repeating-linear-gradient(135deg, var(--line) 0 1px, transparent 1px 6px);
  }

  .entry {
    display: grid;
    grid-template-columns: 44px 110px 90px 1fr;
    align-items: baseline;
  }

  .detail {
    height: 24px;
    margin-bottom: -4px;
  }
</style>
