<script lang="ts">
  import { visibleText } from '@app/visible-text';
  import { request } from '../state/bridge';
  import { dialogs } from '../state/dialogs.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Picker from '../ui/Picker.svelte';

  let { tab }: { tab: Tab } = $props();

  function compareWith(other: Tab): void {
    tab.comparedWith = other;
    dialogs.close();
  }

  async function compareWithFile(): Promise<void> {
    const left = tab;
    dialogs.close();
    await request('document.choose', {});
    if (workspace.active !== left) left.comparedWith = workspace.active;
    workspace.active = left;
  }

  const picks = $derived([
    ...workspace.tabs
      .filter((other) => other !== tab)
      .map((other) => ({
        id: `tab ${other.document.id}`,
        label: visibleText(other.document.name),
        detail: visibleText(other.document.path ?? ''),
        run: () => compareWith(other),
      })),
    { id: 'file', label: 'Another file…', run: compareWithFile },
  ]);
</script>

<Picker title="Compare with" placeholder="Compare {visibleText(tab.document.name)} with…" {picks} />
