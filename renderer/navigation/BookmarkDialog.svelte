<script lang="ts">
  import { untrack } from 'svelte';
  import { countOf, describeOffset } from '@app/numbers';
  import { dialogs } from '../state/dialogs.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  let { view }: { view: DocumentView } = $props();

  const { bookmarks, selection } = untrack(() => view);
  const range = selection.range ?? { offset: selection.cursor, length: 1 };
  const existing = bookmarks.find(({ offset }) => offset === range.offset);
  let label = $state(existing?.label ?? '');

  function save(): void {
    const others = bookmarks.filter((bookmark) => bookmark !== existing);
    const bookmark = { ...range, label: label.trim() || `Bookmark ${others.length + 1}` };
    view.setBookmarks([...others, bookmark].sort((a, b) => a.offset - b.offset));
    dialogs.close();
  }
</script>

<Dialog title={existing ? 'Rename the bookmark' : 'Add a bookmark'} onsubmit={save}>
  <TextField
    label="Label"
    bind:value={label}
    hint="{countOf(range.length, 'byte')} at {describeOffset(range.offset)}."
  />
  {#snippet actions()}<button class="button primary">{existing ? 'Rename' : 'Add'}</button>{/snippet}
</Dialog>
