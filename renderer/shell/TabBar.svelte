<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { visibleText } from '@app/visible-text';
  import { shortcutLabel } from '../commands/dispatch';
  import { workspace } from '../state/workspace.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { rovingFocus } from '../ui/roving-focus';

  const MIDDLE_BUTTON = 1;
</script>

<nav class="row" aria-label="Open documents">
  <div class="tabs" role="tablist" {@attach rovingFocus()}>
    {#each workspace.tabs as tab (tab)}
      {@const active = tab === workspace.active}
      <button
        class="tab row"
        role="tab"
        aria-selected={active}
        aria-keyshortcuts="Delete"
        title={visibleText(tab.document.path ?? tab.document.name)}
        onclick={(event) =>
          (event.target as Element).closest('.close') ? workspace.close(tab) : (workspace.active = tab)}
        onauxclick={(event) => event.button === MIDDLE_BUTTON && workspace.close(tab)}
        onkeydown={(event) => event.key === 'Delete' && workspace.close(tab)}
        {@attach (element) =>
          void (active && element.scrollIntoView({ block: 'nearest', inline: 'nearest' }))}
      >
        <bdi class="clipped grow">{visibleText(tab.document.name)}</bdi>
        <span class="close" title="Close"><X size={13} /></span>
      </button>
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
