<script lang="ts">
  import type { Finding } from '@app/diagnose/finding';
  import { MAX_LISTED } from '@app/limits';
  import { groupDigits } from '@app/numbers';
  import { applyFix } from '../steps/applying';
  import type { Tab } from '../state/tab.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Stepper from '../ui/Stepper.svelte';
  import FindingCard from './FindingCard.svelte';
  import FixButton from './FixButton.svelte';
  import { TONES } from './tones';

  let { tab, finding }: { tab: Tab; finding: Finding } = $props();

  /** The place last shown. */
  let index = $state<number | null>(null);
  const mayHaveMore = $derived(
    finding.places.length % MAX_LISTED === 0 && finding.count > finding.places.length,
  );

  async function show(wanted: number): Promise<void> {
    if (wanted === finding.places.length && mayHaveMore) await tab.view.diagnosis.listMore(finding);
    index = (wanted + finding.places.length) % finding.places.length;
    tab.view.jumpTo(finding.places[index]!);
  }
</script>

<FindingCard tone={TONES[finding.kind]} message={finding.message}>
  {#if finding.fix}<FixButton {finding} onclick={() => applyFix(tab, finding.fix!)} />{/if}
  {#if finding.kind === 'mojibake'}<CommandButton command="repair" class="button small">
      Explain…
    </CommandButton>{/if}
  <span class="row">
    {#if finding.places.length > 0 && finding.length < tab.view.size}
      <button class="button small" onclick={() => show(index ?? 0)}>Show</button>
    {/if}
    {#if finding.places.length > 1}
      <Stepper
        noun="place"
        onstep={(direction) => show(index === null ? Math.min(0, direction) : index + direction)}
      />
      {#if index !== null}
        <span class="caption">
          {groupDigits(index + 1)} of {groupDigits(mayHaveMore ? finding.count : finding.places.length)}
        </span>
      {/if}
    {/if}
  </span>
</FindingCard>

<style>
  .row {
    gap: 6px;

    &:not(:has(:global(*))) {
      display: none;
    }
  }
</style>
