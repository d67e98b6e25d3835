<script lang="ts">
  import type { FileChange } from '@app/contract/requests/documents';
  import { workspace } from '../state/workspace.svelte';
  import Callout from '../ui/Callout.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const STALE = 'Reload it before you copy, search or convert.';
  const MESSAGES: Record<FileChange, string> = {
    grown: `This file has grown since it was opened. ${STALE}`,
    shrunk: `This file has shrunk since it was opened. ${STALE}`,
    modified: `This file has changed since it was opened. ${STALE}`,
    replaced: 'Another file has taken this one’s place. You are looking at the old one.',
    deleted: 'This file has been deleted or moved. You can still save its bytes.',
  };

  let { change }: { change: FileChange } = $props();
</script>

<Callout tone="warn" banner>
  {MESSAGES[change]}
  {#snippet actions()}
    {#if workspace.active?.isUnsaved}
      <button class="button small" onclick={() => workspace.active!.editor.save(true)}>
        Save my edits as…
      </button>
    {:else if change === 'deleted'}<CommandButton command="save-bytes" class="button small">
        Save bytes as…
      </CommandButton>{/if}
    <CommandButton command="reload" class="button small">Reload</CommandButton>
  {/snippet}
</Callout>
