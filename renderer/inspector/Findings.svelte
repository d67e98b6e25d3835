<script lang="ts">
  import type { Tab } from '../state/tab.svelte';
  import Section from '../ui/Section.svelte';
  import Finding from './Finding.svelte';
  import FindingCard from './FindingCard.svelte';

  let { tab }: { tab: Tab } = $props();

  const { diagnosis } = $derived(tab.view);
  const findings = $derived(diagnosis.inspection?.findings ?? []);
</script>

{#if findings.length > 0 || diagnosis.interruption}
  <Section title="Findings">
    {#each findings as finding (`${finding.kind} ${finding.offset} ${finding.message}`)}<Finding {tab} {finding} />{/each}
    {#if diagnosis.interruption}
      <FindingCard tone="warn" message="{diagnosis.interruption} What is shown comes from samples.">
        <button class="button small" onclick={() => diagnosis.restart()}>Scan again</button>
      </FindingCard>
    {/if}
  </Section>
{/if}
