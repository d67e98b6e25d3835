<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import { FORMATS } from '@app/formats/export-catalogue';
  import { preferences } from '../state/preferences.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Segmented from '../ui/Segmented.svelte';

  let { view }: { view: DocumentView } = $props();
</script>

<section class="toolbar row" aria-label="Tools">
  <Segmented label="View" bind:value={view.mode} options={{ bytes: 'Bytes', text: 'Text' }} />
  <CommandButton command="go-to"><Crosshair size={14} /><span class="optional">Go to</span></CommandButton>
  <div class="grow"></div>
  <div class="split">
    <CommandButton command="copy-last" class="button primary">
      Copy as {FORMATS[preferences.current.exportFormat].label}
    </CommandButton>
    <CommandButton command="export" class="button primary" iconOnly><ChevronDown size={14} /></CommandButton>
  </div>
</section>

<style>
  .toolbar {
    flex: none;
    gap: 6px;
    height: 44px;
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
    white-space: nowrap;
  }

  .split {
    display: flex;
    gap: 1px;

    :global(button:first-child) {
      border-radius: var(--radius) 0 0 var(--radius);
    }

    :global(button:last-child) {
      padding: 0 5px;
      border-radius: 0 var(--radius) var(--radius) 0;
    }
  }

  @media (width < 880px) {
    .optional {
      display: none;
    }
  }
</style>
