<script lang="ts">
  import { parseOffset } from '@app/bytes/offset-input';
  import { describeOffset } from '@app/numbers';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  let { view }: { view: DocumentView } = $props();

  let typed = $state('');
  const offset = $derived(attempt(() => parseOffset(typed, view.selection.cursor, view.size)));

  function go(): void {
    if (offset.value === undefined) return;
    view.jumpTo({ offset: Math.min(offset.value, view.size - 1), length: 0 });
    dialogs.close();
  }
</script>

<Dialog title="Go to offset" onsubmit={go}>
  <TextField
    label="Offset"
    bind:value={typed}
    placeholder="1024, 0x400, +16, -0x10 or end-4"
    error={typed ? offset.error : null}
    hint={offset.value === undefined
      ? '+ and - count from the cursor.'
      : `Goes to ${describeOffset(offset.value)}.`}
  />
  {#snippet actions()}<button class="button primary" disabled={offset.error !== null}>Go</button>{/snippet}
</Dialog>
