<script lang="ts">
  import { untrack } from 'svelte';
  import { countOf } from '@app/numbers';
  import { bytesContent } from '../editing/content';
  import { request } from '../state/bridge';
  import { dialogs } from '../state/dialogs.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';

  /** With a `tab`, the value replaces that tab's and goes through its steps. */
  let { tab, original = '' }: { tab?: Tab; original?: string } = $props();

  // A text box turns every line end into LF.
  const lineEnds = untrack(() => [...new Set(original.match(/\r\n|\r|\n/g))]);
  const asShown = untrack(() => original.replace(/\r\n?/g, '\n'));
  const initialLineEnd = lineEnds[0] === '\r\n' ? 'crlf' : 'lf';

  let text = $state(asShown);
  let lineEnd = $state<'lf' | 'crlf'>(initialLineEnd);
  const untouched = $derived(text === asShown && lineEnd === initialLineEnd);
  const content = $derived(untouched ? original : lineEnd === 'lf' ? text : text.replaceAll('\n', '\r\n'));

  async function finish(): Promise<void> {
    if (!tab) workspace.open(await request('document.create', { name: 'Value', content }));
    else if (!untouched) {
      const { source } = tab.pipeline;
      const change = {
        offset: 0,
        remove: source.size,
        content: bytesContent(new TextEncoder().encode(content)),
      };
      const { editor } = tab;
      editor.turns.take(() => editor.splice(source, change, () => source.selection.set(0)));
    }
    dialogs.close();
  }
</script>

<Dialog title={tab ? 'Edit the value' : 'Type a value'} width={680} onsubmit={finish}>
  <textarea
    class="field mono"
    rows="12"
    aria-label="Value"
    placeholder="Text, base64, hex, a literal from code or a debugger…"
    dir="auto"
    bind:value={text}
    onkeydown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && finish()}></textarea>
  {#if lineEnds.length > 1 || lineEnds[0] === '\r'}
    <Callout tone="warn">
      This value has mixed or CR line ends. Editing it makes them all {lineEnd.toUpperCase()}.
    </Callout>
  {/if}
  <div class="row">
    <span class="caption">Line ends</span>
    <Segmented label="Line ends" bind:value={lineEnd} options={{ lf: 'LF', crlf: 'CRLF' }} />
    <span class="grow"></span>
    <span class="caption">{countOf(new TextEncoder().encode(content).length, 'byte')} in UTF-8</span>
  </div>
  {#snippet actions()}<button class="button primary">{tab ? 'Apply' : 'Open'}</button>{/snippet}
</Dialog>
