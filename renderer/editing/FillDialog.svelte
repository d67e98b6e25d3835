<script lang="ts">
  import { parseLength } from '@app/bytes/offset-input';
  import { usageError } from '@app/errors';
  import { countOf, describeOffset } from '@app/numbers';
  import { parseHexPattern } from '@app/search/find/hex';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { inTurn, write } from './in-turn';

  /** With `inserts` the bytes are new ones at the cursor, and otherwise those selected. */
  let { view, inserts }: { view: DocumentView; inserts: boolean } = $props();

  let typedCount = $state('1');
  let typedPattern = $state('00');

  const count = $derived(attempt(() => (inserts ? parseCount(typedCount) : view.targetSize)));
  const pattern = $derived(attempt(() => parsePattern(typedPattern)));
  const place = $derived(`${countOf(count.value ?? 0, 'byte')} at ${describeOffset(view.selection.start)}.`);

  function parseCount(text: string): number {
    const length = parseLength(text);
    if (length === 0) throw usageError('Insert at least one byte.');
    if (!Number.isSafeInteger(view.size + length)) throw usageError('That is more than a file can hold.');
    return length;
  }

  function parsePattern(text: string): Uint8Array<ArrayBuffer> {
    if (!/[\da-f]/i.test(text) || text.includes('?'))
      throw usageError('Give bytes in hex, such as 00 or DE AD.');
    return parseHexPattern(text).values.slice();
  }

  function finish(): void {
    if (count.value === undefined || !pattern.value) return;
    const content = { kind: 'fill', pattern: pattern.value, length: count.value } as const;
    inTurn(view, (editor) => write(editor, view, inserts ? 0 : content.length, content, true));
    dialogs.close();
  }
</script>

<Dialog title={inserts ? 'Insert bytes' : 'Fill the selection'} onsubmit={finish}>
  {#if inserts}<TextField label="How many" bind:value={typedCount} error={count.error} hint={place} />{/if}
  <TextField
    label="Pattern in hex"
    bind:value={typedPattern}
    error={pattern.error}
    hint={inserts ? 'It is repeated as often as it fits.' : `It is repeated over ${place}`}
  />
  {#snippet actions()}
    <button class="button primary" disabled={Boolean(count.error ?? pattern.error)}>
      {inserts ? 'Insert' : 'Fill'}
    </button>
  {/snippet}
</Dialog>
