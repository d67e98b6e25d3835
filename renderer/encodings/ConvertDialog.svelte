<script lang="ts">
  import { untrack } from 'svelte';
  import { labelOf } from '@app/encodings/catalogue';
  import { describeLosses } from '@app/encodings/convert/losses';
  import { countOf, hexBytes } from '@app/numbers';
  import type { Params } from '@app/contract/protocol';
  import { visibleText } from '@app/visible-text';
  import { copyConverted } from '../export/copying';
  import { dialogs } from '../state/dialogs.svelte';
  import { messageOf, notices } from '../state/notices.svelte';
  import { Query } from '../state/query.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { tasks } from '../state/tasks.svelte';
  import { workspace } from '../state/workspace.svelte';
  import BeforeAfter from '../ui/BeforeAfter.svelte';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import { visibleLines } from '../ui/visible-lines';
  import ConvertOptions, { TO_UTF8 } from './ConvertOptions.svelte';
  import LossList from './LossList.svelte';
  import { describeConversion, describeRivals, losesSomething } from './results';

  const BYTES_SHOWN = 24;

  let { tab }: { tab: Tab } = $props();

  const { view } = untrack(() => tab);
  let request = $state({ ...TO_UTF8, from: view.diagnosis.chosen });
  let failure = $state<string | null>(null);
  let writing = $state(false);
  let confirmingInPlace = $state(false);

  const conversion = $derived({ source: view.whole, request: $state.snapshot(request) });
  const planning = new Query('convert.plan', () => conversion, 'Checking');
  const plan = $derived(planning.value);
  const ready = $derived(
    !writing &&
      planning.fresh !== undefined &&
      !(request.onError === 'fail' && losesSomething(planning.fresh)),
  );
  const rivals = $derived(plan && describeRivals(plan));
  const detected = $derived(
    view.diagnosis.chosen === null && view.encoding ? `${labelOf(view.encoding)} (detected)` : 'Detect',
  );

  async function write(mode: Params<'convert.write'>['mode']): Promise<void> {
    [writing, failure, confirmingInPlace] = [true, null, false];
    try {
      const written = await tasks.run('Converting', 'convert.write', { ...conversion, mode });
      if (!written) return;
      const { name, result } = written;
      const verb = { save: 'Saved', append: 'Appended to', 'in-place': 'Converted' }[mode];
      const losses = describeLosses(result.losses, result.conversion);
      const message = [`${verb} ${visibleText(name)}: ${describeConversion(result)}.`, ...losses].join(' ');
      notices.show({ tone: losses.length > 0 ? 'warn' : 'good', message });
      dialogs.close();
      if (mode !== 'in-place') return;
      view.diagnosis.chosen = null;
      await workspace.reload(tab);
    } catch (error) {
      failure = messageOf(error);
    } finally {
      writing = false;
    }
  }

  function copy(): void {
    void copyConverted(conversion.source, conversion.request);
    dialogs.close();
  }
</script>

<Dialog
  title="Convert encoding"
  subtitle={visibleText(tab.document.name)}
  width={840}
  onsubmit={() => ready && write('save')}
>
  <ConvertOptions bind:request {detected} />
  <BeforeAfter
    labels={[
      plan ? `Before, in ${labelOf(plan.conversion.from)}` : 'Before',
      plan ? `After, in ${labelOf(plan.conversion.to)}` : 'After',
    ]}
    stale={planning.pending}
  >
    {#snippet before()}{visibleLines(plan?.preview.before ?? view.diagnosis.verdict?.preview ?? '')}{/snippet}
    {#snippet after()}{visibleLines(plan?.preview.after ?? '')}{/snippet}
  </BeforeAfter>
  {#if plan}
    <p class="bytes mono muted clipped" title="The bytes of the result">
      {hexBytes(plan.preview.afterBytes.subarray(0, BYTES_SHOWN))}
    </p>
    {#each [rivals, plan.warning].filter(Boolean) as warning (warning)}<Callout tone="warn">
        {warning}
      </Callout>{/each}
    {#if losesSomething(plan)}
      <LossList {plan} />
    {:else}
      <Callout tone="good">
        Nothing is lost. The result is {countOf(plan.size, 'byte')} of {labelOf(plan.conversion.to)}{plan
          .conversion.to === request.to[0] || planning.pending
          ? ''
          : `, because ${labelOf(request.to[0]!)} cannot hold it all`}.
      </Callout>
    {/if}
  {/if}
  <QueryError query={planning} />
  {#if failure}<Callout tone="bad">{failure}</Callout>{/if}
  {#snippet actions()}
    {#if confirmingInPlace}
      <span>The file will be overwritten.</span>
      <button
        type="button"
        class="button"
        onclick={() => (confirmingInPlace = false)}
        {@attach (button) => button.focus()}
      >
        Keep it
      </button>
      <button type="button" class="button primary" disabled={!ready} onclick={() => write('in-place')}>
        Overwrite
      </button>
    {:else}
      <button type="button" class="button" disabled={!plan} onclick={copy}>Copy as text</button>
      <button type="button" class="button" disabled={!ready} onclick={() => write('append')}>
        Append to…
      </button>
      {#if view.document.path}
        <button
          type="button"
          class="button"
          disabled={!ready || Boolean(rivals)}
          onclick={() => (confirmingInPlace = true)}
        >
          In place…
        </button>
      {/if}
      <button class="button primary" disabled={!ready}>Save as…</button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .bytes {
    width: calc(50% - 5px);
    margin: -8px 0 -2px auto;
    font-size: 11px;
  }
</style>
