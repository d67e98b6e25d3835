<script lang="ts">
  import { untrack } from 'svelte';
  import type { Repair } from '@app/diagnose/garbled-text/choose-repair';
  import { describeConfidence } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import { copyText } from '../export/copying';
  import { review } from '../review/actions';
  import { dialogs } from '../state/dialogs.svelte';
  import { Query } from '../state/query.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { applyFix } from '../steps/applying';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import ChainEditor, { COMMONEST_MISTAKE } from './ChainEditor.svelte';
  import RepairDetails from './RepairDetails.svelte';

  let { tab }: { tab: Tab } = $props();

  const text = untrack(() => ({ source: tab.view.whole, encoding: tab.view.encoding ?? 'utf-8' }));
  const diagnosis = new Query('repair.diagnose', () => text, 'Judging');
  const { best, others } = $derived(diagnosis.value ?? { best: undefined, others: [] });
  const readings = $derived(best ? [best, ...others] : others);

  let chosen = $derived<Repair | 'forced' | undefined>(best ?? undefined);
  let chain = $state([{ ...COMMONEST_MISTAKE }]);
  const forced = new Query('repair.force', () => (chosen === 'forced' ? { ...text, chain } : null), 'Trying');
  const repair = $derived(chosen === 'forced' ? forced.value : chosen);

  const glimpseOf = ({ samples }: Repair): string =>
    visibleText(
      samples[0]?.after
        .map((span) => span.text)
        .join('')
        .trim() ?? '',
    );

  function force(): void {
    if (repair?.chains[0]) chain = repair.chains[0].map((mistake) => ({ ...mistake }));
    chosen = 'forced';
  }

  async function apply(andCopy: boolean): Promise<void> {
    if (!repair || forced.pending) return;
    const { pipeline } = tab;
    applyFix(tab, repair.recipe);
    dialogs.close();
    const result = await pipeline.stages.at(-1)?.output;
    if (andCopy && result) await copyText(result);
  }
</script>

<Dialog
  title="Explain and repair"
  subtitle={visibleText(tab.document.name)}
  width={820}
  onsubmit={() => apply(false)}
>
  <QueryError query={diagnosis} />
  {#if diagnosis.value?.left}
    <Callout tone="warn">{diagnosis.value.left.message}</Callout>
  {:else if best === null}
    <Callout tone="good">This text reads as sound, so there is nothing to repair.</Callout>
  {/if}
  <div class="readings" role="group" aria-label="Readings">
    {#each readings as reading (reading)}
      <button
        type="button"
        class="choice"
        aria-pressed={reading === chosen}
        onclick={() => (chosen = reading)}
      >
        <div class="row">
          <span class="grow" class:best={reading === best}>{reading.summary}</span>
          <span class="caption">{describeConfidence(reading.confidence ?? 0)} sure</span>
        </div>
        <div class="mono muted clipped"><bdi>{glimpseOf(reading)}</bdi></div>
      </button>
    {/each}
    <button type="button" class="choice" aria-pressed={chosen === 'forced'} onclick={force}>
      I know what happened…
    </button>
  </div>
  {#if chosen === 'forced'}
    <ChainEditor bind:chain />
    {#if forced.error}<Callout tone="bad">{forced.error}</Callout>{/if}
  {/if}
  {#if repair}<RepairDetails {repair} stale={forced.pending} />{/if}
  {#snippet actions()}
    <button
      type="button"
      class="button"
      disabled={!repair || forced.pending}
      onclick={() => review(tab, tab.view, repair!.recipe)}
    >
      Review and save…
    </button>
    <button type="button" class="button" disabled={!repair} onclick={() => apply(true)}>
      Repair and copy
    </button>
    <button class="button primary" disabled={!repair}>Repair</button>
  {/snippet}
</Dialog>

<style>
  .readings {
    margin: 0 -8px;
  }

  .best {
    font-weight: 600;
  }
</style>
