<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Columns from '@lucide/svelte/icons/columns-2';
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import Search from '@lucide/svelte/icons/search';
  import { labelOf } from '@app/encodings/catalogue';
  import { mainButtonOf } from '../answer/main-button';
  import type { Tab } from '../state/tab.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';
  import Segmented from '../ui/Segmented.svelte';

  let { tab }: { tab: Tab } = $props();

  const view = $derived(tab.focusedView);
  const { command, label } = $derived(mainButtonOf(tab));
  const { diagnosis } = $derived(view);
  const detected = $derived.by(() => {
    if (diagnosis.chosen || !diagnosis.verdict) return 'Detect';
    const { encoding, ambiguous } = diagnosis.verdict;
    return `${encoding ? labelOf(encoding) : 'Binary'} (${ambiguous ? 'a close call' : 'detected'})`;
  });
</script>

<section class="toolbar row" aria-label="Tools">
  {#if !tab.comparedWith}<Segmented
      label="View"
      bind:value={view.display.mode}
      options={{ bytes: 'Bytes', text: 'Text', preview: 'Preview' }}
    />{/if}
  <span class="caption read-as">Read as</span>
  <EncodingSelect
    label="Read as"
    automatic={detected}
    bind:value={() => diagnosis.chosen, (encoding) => diagnosis.choose(encoding)}
  />
  <CommandButton command="find"><Search size={14} /><span class="optional">Find</span></CommandButton>
  <CommandButton command="go-to"><Crosshair size={14} /><span class="optional">Go to</span></CommandButton>
  <CommandButton command="compare"><Columns size={14} /><span class="optional">Compare</span></CommandButton>
  <div class="grow"></div>
  <CommandButton command="convert" class="button">Convert…</CommandButton>
  <div class="split">
    <CommandButton {command} class="button primary">{label}</CommandButton>
    <CommandButton command="export" class="button primary" iconOnly><ChevronDown size={14} /></CommandButton>
  </div>
</section>

<style>
  .toolbar {
    flex: none;
    gap: 6px;
    flex-wrap: wrap;
    padding: 8px 10px;
    border-bottom: 1px solid var(--line);
    white-space: nowrap;

    :global(select) {
      width: 200px;
    }
  }

  .read-as {
    margin-left: 6px;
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

  @media (width < 1020px) {
    .optional {
      position: absolute;
      clip-path: inset(50%);
      pointer-events: none;
    }
  }
</style>
