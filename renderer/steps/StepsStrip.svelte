<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Power from '@lucide/svelte/icons/power';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { describeSize } from '@app/numbers';
  import { SOURCE } from '../state/pipeline.svelte';
  import type { Tab } from '../state/tab.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import StageChip from './StageChip.svelte';
  import StageNotes from './StageNotes.svelte';

  const STEP_TOOLS = [
    ['edit-step', Pencil],
    ['step-earlier', ArrowLeft],
    ['step-later', ArrowRight],
    ['toggle-step', Power],
    ['remove-step', Trash],
    ['undo', Undo],
  ] as const;

  let { tab }: { tab: Tab } = $props();

  const { pipeline } = $derived(tab);
  const hasSteps = $derived(pipeline.entries.length > 0);
</script>

<section aria-label="Steps">
  <StageNotes {tab} />
  <div class="stages row">
    <h2 class="heading">Steps</h2>
    <button
      class="chip"
      aria-pressed={hasSteps && pipeline.selected === SOURCE}
      onclick={() => (pipeline.selected = SOURCE)}
    >
      <span>{tab.document.path ? 'File' : 'Value'}</span><span class="caption">
        {describeSize(tab.document.size)}
      </span>
    </button>
    {#each pipeline.entries.keys() as index (index)}
      <ChevronRight size={13} /><StageChip {tab} {index} />
    {/each}
    <CommandButton command="add-step" class="button quiet small"><Plus size={14} />Add a step</CommandButton>
    {#if !hasSteps}
      <div class="grow"></div>
      {#if tab.document.path === null}<CommandButton command="edit-value" class="button quiet small">
          Edit the value…
        </CommandButton>{/if}
      <CommandButton command="recipes" class="button quiet small">Recipe…</CommandButton>
    {/if}
  </div>
  {#if hasSteps}
    <div class="tools row">
      {#each STEP_TOOLS as [command, Icon] (command)}
        <CommandButton {command} class="icon-button" iconOnly><Icon size={14} /></CommandButton>
      {/each}
      <span class="rule"></span>
      {#if tab.document.path === null}<CommandButton command="edit-value" class="button quiet small">
          Edit the value…
        </CommandButton>{/if}
      <CommandButton command="reverse" class="button quiet small">Reverse</CommandButton>
      <CommandButton command="copy-command" class="button quiet small">Copy as command</CommandButton>
      <CommandButton command="recipes" class="button quiet small">Recipe…</CommandButton>
      <div class="grow"></div>
      {#if tab.view.encoding}<CommandButton command="copy-text" class="button small">
          Copy text
        </CommandButton>{/if}
      <CommandButton command="save-bytes" class="button small">
        Save {tab.view.target.range ? 'selection' : 'this stage'}…
      </CommandButton>
    </div>
  {/if}
</section>

<style>
  section {
    flex: none;
    border-top: 1px solid var(--line);
    background: var(--panel);

    :global(.chip) {
      display: flex;
      align-items: baseline;
      gap: 7px;
      max-width: 380px;
      padding: 0 9px;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius);
      background: var(--surface);
      line-height: 24px;
      white-space: nowrap;
    }

    :global(.chip[aria-pressed='true']) {
      border-color: var(--accent);
      background: var(--accent-soft);
      box-shadow: 0 0 0 1px var(--accent);
    }
  }

  .stages {
    flex-wrap: wrap;
    gap: 5px 4px;
    max-height: 104px;
    padding: 6px 10px 6px 14px;
    overflow: auto;
  }

  h2 {
    margin-right: 6px;
  }

  .tools {
    flex-wrap: wrap;
    gap: 4px;
    padding: 0 10px 6px;
  }

  .rule {
    height: 14px;
    margin: 0 2px;
    border-left: 1px solid var(--line-strong);
  }
</style>
