<script lang="ts">
  import { labelOf } from '@app/encodings/catalogue';
  import { countOf, describeSize, groupDigits, hex, MIB } from '@app/numbers';
  import type { DocumentView } from '../state/view.svelte';
  import { workspace } from '../state/workspace.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TaskList from '../ui/TaskList.svelte';

  let { view }: { view: DocumentView } = $props();

  const { verdict, inspection } = $derived(view.diagnosis);
  const lineEnds = $derived(Object.entries(inspection?.lineEnds ?? {}).filter(([, count]) => count > 0));
  const { start: cursor, range } = $derived(view.selection);
</script>

<footer class="row caption">
  <ul>
    {#if view.size > 0}<li>Offset 0x{hex(cursor)} ({groupDigits(cursor)})</li>{/if}
    {#if range}<li class="selected">{countOf(range.length, 'byte')} selected</li>{/if}
    <li>{countOf(view.size, 'byte')}{view.size >= MIB ? ` (${describeSize(view.size)})` : ''}</li>
    {#if verdict && view.size > 0}<li title={verdict.type}>{verdict.typeName}</li>{/if}
    {#if view.encoding && view.size > 0}<li>
        {labelOf(view.encoding)}{verdict?.bom ? ' with BOM' : ''}
      </li>{/if}
    {#if lineEnds.length > 0}<li>{lineEnds.map(([name]) => name.toUpperCase()).join(' + ')}</li>{/if}
  </ul>
  <TaskList />
  {#if workspace.tabOf(view)?.isUnsaved}<CommandButton command="save" class="button quiet small">
      Unsaved edits
    </CommandButton>{/if}
  {#if view.display.mode !== 'preview'}
    <CommandButton command="insert-mode" class="button quiet small mode">
      {view.inserts ? 'Insert' : 'Overwrite'}
    </CommandButton>
  {/if}
</footer>

<style>
  footer {
    flex: none;
    height: 27px;
    padding: 0 6px 0 14px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    font-variant-numeric: tabular-nums;

    :global(.button.quiet) {
      height: 22px;
    }

    :global(.mode) {
      min-width: 76px;
    }
  }

  ul {
    display: flex;
    flex: 1;
    overflow: hidden;
    white-space: nowrap;
  }

  li + li {
    margin-left: 10px;
    padding-left: 10px;
    border-left: 1px solid var(--line-strong);
    line-height: 12px;
    align-self: center;
  }

  .selected {
    color: var(--accent);
  }
</style>
