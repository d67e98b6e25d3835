<script lang="ts">
  import FolderIcon from '@lucide/svelte/icons/folder';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { visibleText } from '@app/visible-text';
  import { shortcutLabel } from '../commands/dispatch';
  import { folders } from '../folder/folders.svelte';
  import { workspace } from '../state/workspace.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { rovingFocus } from '../ui/roving-focus';

  interface Label {
    name: string;
    path: string | null;
    isActive: boolean;
    isFolder?: boolean;
    isUnsaved?: boolean;
    show(): unknown;
    close(): unknown;
  }

  const MIDDLE_BUTTON = 1;
</script>

{#snippet label({ name, path, isActive, isFolder, isUnsaved, show, close }: Label)}
  <button
    class="tab row"
    role="tab"
    aria-selected={isActive}
    aria-keyshortcuts="Delete"
    title={visibleText(path ?? name)}
    onclick={(event) => ((event.target as Element).closest('.close') ? close() : show())}
    onauxclick={(event) => event.button === MIDDLE_BUTTON && close()}
    onkeydown={(event) => event.key === 'Delete' && close()}
    {@attach (element) => void (isActive && element.scrollIntoView({ block: 'nearest', inline: 'nearest' }))}
  >
    {#if isFolder}<FolderIcon size={14} />{/if}
    <bdi class="clipped grow">{visibleText(name)}</bdi>
    {#if isUnsaved}<span class="for-screen-readers">, unsaved</span>{/if}
    <span class="close" class:unsaved={isUnsaved} title="Close"><X size={13} /></span>
  </button>
{/snippet}

<nav class="row" aria-label="Open documents">
  <div class="tabs" role="tablist" {@attach rovingFocus()}>
    {#each folders.all as folder (folder)}
      {@render label({
        ...folder.info,
        isActive: folder === folders.shown,
        isFolder: true,
        show: () => folders.show(folder),
        close: () => folders.close(folder),
      })}
    {/each}
    {#each workspace.tabs as tab (tab)}
      {@render label({
        ...tab.document,
        isActive: tab === workspace.active,
        isUnsaved: tab.isUnsaved,
        show: () => (workspace.active = tab),
        close: () => workspace.close(tab),
      })}
    {/each}
  </div>
  <CommandButton command="open" class="icon-button" iconOnly><Plus size={15} /></CommandButton>
  <div class="grow"></div>
  <CommandButton command="palette" class="button quiet small muted">
    Commands <kbd>{shortcutLabel('palette')}</kbd>
  </CommandButton>
</nav>

<style>
  nav {
    flex: none;
    gap: 6px;
    height: 34px;
    padding-right: 8px;
    background: var(--chrome);
    box-shadow: inset 0 -1px var(--line);
  }

  .tabs {
    display: flex;
    height: 100%;
    overflow-x: auto;
    scrollbar-width: none;
  }

  .tab {
    position: relative;
    gap: 6px;
    min-width: 100px;
    max-width: 220px;
    padding: 0 6px 0 14px;
    border-right: 1px solid var(--line);
    color: var(--muted);
    outline-offset: -2px;

    &:hover {
      color: var(--text);
    }

    &[aria-selected='true'] {
      background: var(--surface);
      box-shadow: inset 0 2px var(--accent);
      color: var(--text);
    }
  }

  .tab:not(:hover) .unsaved {
    background: radial-gradient(circle, var(--text) 3.5px, transparent 4.2px);
    color: transparent;
    forced-color-adjust: none;
  }

  .close {
    display: flex;
    padding: 3px;
    border-radius: 4px;
    color: var(--muted);

    &:hover {
      background: var(--hover);
    }
  }
</style>
