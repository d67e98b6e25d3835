<script lang="ts">
  import { untrack } from 'svelte';
  import { parseLength, parseOffset } from '@app/bytes/offset-input';
  import { checkRange, type ByteRange } from '@app/bytes/source';
  import { usageError } from '@app/errors';
  import { countOf, describeOffset, hex } from '@app/numbers';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import TextField from '../ui/TextField.svelte';

  let { view }: { view: DocumentView } = $props();

  const initial = untrack(() => view.selection);
  let typedStart = $state(`0x${hex(initial.cursor)}`);
  let typedExtent = $state(String(initial.range?.length ?? ''));
  let extentKind = $state<'length' | 'last'>('length');

  const start = $derived(attempt(() => parseOffset(typedStart, view.selection.cursor, view.size)));
  const range = $derived(attempt(() => rangeFrom(start.value ?? 0)));
  const chosen = $derived(start.error === null ? range.value : undefined);

  function rangeFrom(offset: number): ByteRange {
    const end =
      extentKind === 'length'
        ? offset + parseLength(typedExtent)
        : Math.min(parseOffset(typedExtent, offset, view.size) + 1, view.size);
    if (end <= offset) throw usageError('The range must hold at least one byte.');
    checkRange({ offset, length: end - offset }, view.size);
    return { offset, length: end - offset };
  }

  function select(): void {
    if (!chosen) return;
    view.jumpTo(chosen);
    dialogs.close();
  }
</script>

<Dialog title="Select a range" onsubmit={select}>
  <TextField label="First byte" bind:value={typedStart} error={start.error} />
  <TextField
    label={extentKind === 'length' ? 'Length' : 'Last byte'}
    bind:value={typedExtent}
    placeholder={extentKind === 'length' ? '256 or 0x100' : '0x1FF or end'}
    error={typedExtent ? range.error : null}
    hint={chosen && `${countOf(chosen.length, 'byte')} from ${describeOffset(chosen.offset)}.`}
  />
  <Segmented label="End by" bind:value={extentKind} options={{ length: 'By length', last: 'By last byte' }} />
  {#snippet actions()}<button class="button primary" disabled={!chosen}>Select</button>{/snippet}
</Dialog>
