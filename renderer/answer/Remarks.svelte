<!-- What is left in the result. The side panel cannot say it, since that shows the data as it came. -->
<script lang="ts">
  import type { Remark } from '@app/diagnose/answer';
  import { countOf } from '@app/numbers';
  import { TONES } from '../inspector/tones';
  import type { Tab } from '../state/tab.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';
  import type { Answered } from './answering.svelte';
  import RemarkFix from './RemarkFix.svelte';

  const MAX_SHOWN = 2;

  let { tab, answer, remarks }: { tab: Tab; answer: Answered; remarks: Remark[] } = $props();
</script>

{#each remarks.slice(0, MAX_SHOWN) as remark, index (index)}
  <div class="remark">
    <ToneIcon tone={remark === answer.damage ? 'bad' : TONES[remark.kind]} />
    <p class="grow"><StoredOrder text={remark.message} /></p>
    {#if index > 0 || answer.readings.length === 0}<div class="row">
        <RemarkFix {tab} {answer} {remark} />
      </div>{/if}
  </div>
{/each}
{#if remarks.length > MAX_SHOWN}
  <p class="caption">Show the steps to see {countOf(remarks.length - MAX_SHOWN, 'more finding')}.</p>
{/if}

<style>
  .remark {
    display: flex;
    align-items: start;
    gap: 8px;
    margin-left: -23px;
    line-height: 20px;

    .row {
      margin: -2px 0;
    }
  }

  p {
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
