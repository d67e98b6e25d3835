<script lang="ts">
  import { describeConfidence } from '@app/numbers';
  import type { Tab } from '../state/tab.svelte';
  import type { Answered } from './answering.svelte';
  import Sample from './Sample.svelte';
  import { showSteps, takeReading } from './taking';

  let { tab, answer }: { tab: Tab; answer: Answered } = $props();
</script>

<div class="readings">
  {#each answer.readings as reading (reading.label)}
    {@const { label, confidence, sample, recipe } = reading}
    <div class="reading" role="group" aria-label={label}>
      <Sample label="Text: {label}" text={sample} />
      <div class="row">
        <span class="clipped">{label}</span>
        <span class="caption grow">{confidence === null ? '' : describeConfidence(confidence)}</span>
        <button class="button small suggested" onclick={() => takeReading(answer, reading)}>Copy</button>
        {#if recipe.length > 0}
          <button
            class="button small"
            title="Put it in the steps"
            onclick={() => showSteps(tab, answer, recipe)}
          >
            Use
          </button>
        {/if}
      </div>
    </div>
  {/each}
</div>

<style>
  .readings {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 12px;
  }

  .reading {
    display: grid;
    grid-template: 1fr auto / minmax(0, 1fr);
    gap: 6px;
  }

  .row {
    gap: 6px;
  }

  .caption {
    min-width: fit-content;
  }
</style>
