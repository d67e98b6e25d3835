<script lang="ts">
  import type { Remark } from '@app/diagnose/answer';
  import { parseRecipe } from '@app/steps/recipe';
  import FixButton from '../inspector/FixButton.svelte';
  import type { Tab } from '../state/tab.svelte';
  import type { Answered } from './answering.svelte';
  import { showSteps } from './taking';

  let { tab, answer, remark }: { tab: Tab; answer: Answered; remark: Remark } = $props();
</script>

{#if remark.fix}
  <FixButton finding={remark} onclick={() => showSteps(tab, answer, parseRecipe(remark.fix!))} />
{/if}
