<script lang="ts">
  import { Query } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { applyFix } from '../steps/applying';
  import Section from '../ui/Section.svelte';
  import Finding from './Finding.svelte';
  import FindingCard from './FindingCard.svelte';
  import FixButton from './FixButton.svelte';

  let { tab }: { tab: Tab } = $props();

  const { diagnosis } = $derived(tab.view);
  const findings = $derived(diagnosis.inspection?.findings ?? []);
  const selection = settled(() => tab.view.target);
  const wrapping = new Query(
    'recipe.findWrapping',
    () => (selection.current.range ? { source: selection.current } : null),
    'Unwrapping',
  );
</script>

{#if findings.length > 0 || wrapping.fresh || diagnosis.interruption}
  <Section title="Findings">
    {#if wrapping.fresh}
      {@const finding = wrapping.fresh}
      <FindingCard tone="info" message={finding.message.replace(/^This/, 'The selection')}>
        <FixButton {finding} onclick={() => applyFix(tab, finding.fix!, selection.current.range)} />
      </FindingCard>
    {/if}
    {#each findings as finding (`${finding.kind} ${finding.offset} ${finding.message}`)}<Finding
        {tab}
        {finding}
      />{/each}
    {#if diagnosis.interruption}
      <FindingCard tone="warn" message="{diagnosis.interruption} What is shown comes from samples.">
        <button class="button small" onclick={() => diagnosis.restart()}>Scan again</button>
      </FindingCard>
    {/if}
  </Section>
{/if}
