<script lang="ts">
  import Candidates from '../inspector/Candidates.svelte';
  import Character from '../inspector/Character.svelte';
  import Findings from '../inspector/Findings.svelte';
  import Hashes from '../inspector/Hashes.svelte';
  import Values from '../inspector/Values.svelte';
  import Bookmarks from '../navigation/Bookmarks.svelte';
  import Distribution from '../search/Distribution.svelte';
  import FindPanel from '../search/FindPanel.svelte';
  import StringsPanel from '../search/StringsPanel.svelte';
  import type { Tab } from '../state/tab.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import StructurePanel from '../structure/StructurePanel.svelte';
  import Section from '../ui/Section.svelte';
  import Segmented from '../ui/Segmented.svelte';

  const PANELS = {
    inspect: 'Inspect',
    structure: 'Structure',
    find: 'Find',
    strings: 'Strings',
    hashes: 'Hashes',
  };

  let { tab, view }: { tab: Tab; view: DocumentView } = $props();

  const { display } = $derived(tab);
</script>

<div class="switch"><Segmented label="Panel" wide bind:value={display.panel} options={PANELS} /></div>
<div class="panel">
  {#if display.panel === 'inspect'}
    <Findings {tab} />
    <Candidates {view} />
    <Bookmarks {view} />
    <Character {view} />
    <Section title="Histogram and entropy" open={false}><Distribution {view} /></Section>
    <Section title="Values at the cursor"><Values {view} /></Section>
  {:else if display.panel === 'structure'}
    <StructurePanel {view} />
  {:else if display.panel === 'find'}
    <FindPanel {view} />
  {:else if display.panel === 'strings'}
    <StringsPanel {view} />
  {:else}
    <Hashes {tab} />
  {/if}
</div>

<style>
  .switch {
    padding: 8px 14px 2px;

    /* Below this the side panel is too narrow for five names. */
    @media (width < 1100px) {
      padding-inline: 6px;
      font-size: 12px;
    }
  }

  .panel {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: hidden auto;
  }
</style>
