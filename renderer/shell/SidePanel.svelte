<script lang="ts">
  import Candidates from '../inspector/Candidates.svelte';
  import Character from '../inspector/Character.svelte';
  import Findings from '../inspector/Findings.svelte';
  import Values from '../inspector/Values.svelte';
  import type { Tab } from '../state/tab.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Section from '../ui/Section.svelte';

  let { tab, view }: { tab: Tab; view: DocumentView } = $props();
</script>

<div class="scrolling">
  <Findings {tab} />
  <Candidates {view} />
  <Character {view} />
  <Section title="Values at the cursor"><Values {view} /></Section>
</div>

<style>
  .scrolling {
    flex: 1;
    overflow: hidden auto;
  }
</style>
