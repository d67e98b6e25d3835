<script lang="ts">
  import { untrack } from 'svelte';
  import { countOf, describeSize, hex } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import { settled } from '../state/settled.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Callout from '../ui/Callout.svelte';
  import { STRUCTURE_ACTIONS } from './actions';
  import Tree from './Tree.svelte';

  const BUTTONS = [
    ['open-part', 'Open in a tab'],
    ['copy-part', 'Copy'],
    ['save-part', 'Save…'],
  ] as const;

  let { view }: { view: DocumentView } = $props();

  const { structure } = $derived(view);
  const { page, count, damage } = $derived(structure.root);
  const row = $derived(structure.current?.row);
  const selected = settled(() => view.selection.range ?? { offset: view.selection.cursor, length: 0 });

  $effect(() => {
    const { root } = structure;
    untrack(() => root.page ?? root.load({ index: 0 }));
  });

  $effect(() => {
    const { offset, length } = selected.current;
    void structure;
    untrack(() => {
      // Parts inside a container share its range, so a selection made in the tree must not be looked up again.
      if (offset === row?.offset && length === row.length) return;
      if (offset + length > 0) void structure.reveal({ offset, length: length || 1 });
    });
  });
</script>

<div class="row head" role="status">
  {#if page?.rows.length}
    <span class="heading grow clipped">{page.format}</span>
    <span class="caption">{count === null ? 'Many parts' : countOf(count, 'part')}</span>
    {#if structure.isArchive}
      <button class="button small" onclick={() => STRUCTURE_ACTIONS['save-members'].run()}>Save all…</button>
    {/if}
  {:else if !damage}
    <span class="muted">{page ? 'No parts were found in this data.' : 'Reading…'}</span>
  {/if}
</div>
{#if damage}<div class="damage"><Callout tone="warn">{damage}</Callout></div>{/if}
<Tree {view} />
{#if structure.lines.length > 0}
  <div class="foot">
    <div class="clipped mono" class:muted={!row} title={row && visibleText(row.name)}>
      <bdi>{row ? visibleText(row.name) : 'No part is chosen'}</bdi>
    </div>
    <div class="caption place">
      {#if row}{row.kind} · {describeSize(row.length)} at 0x{hex(row.offset)}{row.note
          ? `. ${row.note}`
          : ''}{/if}
    </div>
    <div class="row">
      {#each BUTTONS as [id, label] (id)}
        <button class="button small" disabled={!row} onclick={() => STRUCTURE_ACTIONS[id].run()}>
          {label}
        </button>
      {/each}
    </div>
  </div>
{/if}

<style>
  .head {
    flex: none;
    height: 34px;
    padding: 0 14px;
  }

  .damage {
    padding: 0 14px 8px;
  }

  .foot {
    padding: 10px 14px 12px;
    border-top: 1px solid var(--line);

    .row {
      gap: 6px;
    }
  }

  .place {
    min-height: 1lh;
    margin: 2px 0 8px;
  }
</style>
