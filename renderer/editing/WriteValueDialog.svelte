<script lang="ts">
  import { untrack } from 'svelte';
  import { valuesAt } from '@app/bytes/values';
  import { countOf, describeOffset, hexBytes } from '@app/numbers';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { bytesContent } from './content';
  import { inTurn } from './in-turn';
  import { bytesOfValue } from './value-bytes';

  type Props = {
    view: DocumentView;
    offset: number;
    /** The bytes that are there. */
    old: Uint8Array;
    label: string;
    order: 'little' | 'big';
  };

  let { view, offset, old, label, order }: Props = $props();

  const values = untrack(() => valuesAt(old));
  const types = Object.fromEntries(values.map((value) => [value.label, value.label]));
  const present = $derived(values.find((value) => value.label === label)!);
  const shown = $derived((present.big === undefined ? present.little : present[order]) ?? '');
  /** Null until something is typed, so that until then it follows the type. */
  let typed = $state<string | null>(null);
  const written = $derived(attempt(() => bytesOfValue(label, typed ?? shown, order === 'little', old)));

  const hint = $derived.by(() => {
    if (!written.value) return undefined;
    const { bytes, removed } = written.value;
    const growth =
      bytes.length > removed
        ? `, which makes the data ${countOf(bytes.length - removed, 'byte')} longer`
        : '';
    return `Writes ${hexBytes(bytes)}${growth}.`;
  });

  function finish(): void {
    if (!written.value) return;
    const { bytes, removed } = written.value;
    const change = { offset, remove: removed, content: bytesContent(bytes) };
    // What is shown can be rounded, so writing it back could change the bytes.
    if ((typed ?? shown) !== shown)
      inTurn(view, (editor) => editor.splice(view, change, () => view.moveTo({ offset, length: 0 })));
    dialogs.close();
  }
</script>

<Dialog title="Write a value" subtitle="at {describeOffset(offset)}" width={460} onsubmit={finish}>
  <TextField
    label="Value"
    bind:value={() => typed ?? shown, (text) => (typed = text)}
    error={(typed ?? shown) ? written.error : null}
    {hint}
  />
  <div class="pair">
    <Choice label="Type" bind:value={label} options={types} />
    {#if present.big !== undefined}
      <Choice
        label="Byte order"
        bind:value={order}
        options={{ little: 'Little-endian', big: 'Big-endian' }}
      />
    {/if}
  </div>
  {#snippet actions()}<button class="button primary" disabled={!written.value}>Write</button>{/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }
</style>
