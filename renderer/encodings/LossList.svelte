<script lang="ts">
  import { labelOf } from '@app/encodings/catalogue';
  import type { ConversionResult } from '@app/encodings/convert';
  import { describePlace } from '@app/encodings/faults';
  import { codePointLabel, countOf, groupDigits } from '@app/numbers';
  import Callout from '../ui/Callout.svelte';
  import Glyph from '../ui/Glyph.svelte';

  const PAGE = 100;

  let { plan }: { plan: ConversionResult } = $props();

  let shown = $state(PAGE);
  const { conversion, losses } = $derived(plan);
  const tone = $derived(conversion.onError === 'fail' ? 'bad' : 'warn');
  const fate = $derived(
    { fail: 'would be lost', replace: 'will be replaced', skip: 'will be left out' }[conversion.onError],
  );
</script>

{#if losses.firstInvalid}
  <Callout {tone}>
    {countOf(losses.invalidCount, `invalid ${labelOf(conversion.from)} sequence`)}
    {fate}, the first at {describePlace(losses.firstInvalid)}.
  </Callout>
{/if}
{#if losses.lostCount > 0}
  <Callout {tone}>
    {countOf(losses.lostCount, 'character')} that {labelOf(conversion.to)} lacks {fate}.
  </Callout>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="lost" tabindex="0" role="region" aria-label="Lost characters">
    <table class="table">
      <thead><tr><th>Character</th><th>Code point</th><th>Times</th><th>First at</th></tr></thead>
      <tbody>
        {#each losses.lost.slice(0, shown) as lost (lost.codePoint)}
          <tr>
            <td><Glyph text={String.fromCodePoint(lost.codePoint)} /></td>
            <td class="mono">{codePointLabel(lost.codePoint)}</td>
            <td>{groupDigits(lost.count)}</td>
            <td>{describePlace(lost)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if losses.lost.length > shown}
      <button type="button" class="button quiet small" onclick={() => (shown *= 4)}>
        Show more of the {groupDigits(losses.lost.length)}
      </button>
    {/if}
  </div>
{/if}

<style>
  .lost {
    max-height: 136px;
    margin-top: -6px;
    padding: 0 10px;
    overflow: auto;
  }
</style>
