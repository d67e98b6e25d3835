<script lang="ts" module>
  import type { DocumentView } from '../state/view.svelte';
  import { Choices } from './choices.svelte';

  /** The last review of each document, and the question that it answers. */
  const kept = new WeakMap<DocumentView, { question: string; choices: Choices }>();
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { CERTAINTIES, describeLack, type Certainty } from '@app/diagnose/review/types';
  import { labelOf } from '@app/encodings/catalogue';
  import { countOf, groupDigits } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import ConvertOptions from '../encodings/ConvertOptions.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { messageOf, notices } from '../state/notices.svelte';
  import { Query } from '../state/query.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { tasks } from '../state/tasks.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import { review as reopen } from './actions';
  import ChangeList from './ChangeList.svelte';

  const NOUNS: Record<Certainty, [string, string]> = {
    guess: ['guess', 'guesses'],
    unsure: ['change in doubt', 'changes in doubt'],
    proved: ['sure change', 'sure changes'],
  };

  const props: { tab: Tab; view: DocumentView; recipe?: string } = $props();

  const { tab, view, recipe } = untrack(() => ({ ...props }));
  const params = { source: view.whole, encoding: view.diagnosis.chosen ?? undefined, recipe };
  const question = JSON.stringify(params);
  const earlier = kept.get(view)?.question === question ? kept.get(view)!.choices : undefined;
  const listing = new Query('review.list', () => (earlier ? null : params), 'Reviewing');
  const choices = $derived(earlier ?? (listing.value && new Choices(listing.value)));
  let failure = $state<string | null>(null);
  let isSaving = $state(false);

  const made = $derived(CERTAINTIES.reduce((sum, each) => sum + (choices?.made[each] ?? 0), 0));
  const total = $derived(CERTAINTIES.reduce((sum, each) => sum + (choices?.review.counts[each] ?? 0), 0));
  const place = $derived(choices?.rows[choices.current]?.place);
  const lack = $derived.by(() => {
    if (!choices || choices.format.to[0] !== choices.review.plan.ownEncoding) return null;
    const group = choices.review.groups.find((each) => each.lacks !== null && choices.madeIn(each) > 0);
    const first = group?.places.find((each) => choices.isMade(group, each)) ?? group?.places[0];
    return group ? describeLack(group.lacks!, first!.line, choices.format.to[0]) : null;
  });
  const isTable = $derived(choices?.review.isTable || /\.[ct]sv$/i.test(tab.document.name));
  const isReady = $derived(made > 0 && !lack && !isSaving);

  $effect(() => void (choices && kept.set(view, { question, choices })));

  function show(): void {
    if (!place) return;
    const { pipeline } = tab;
    tab.comparedWith = null;
    pipeline.selected = pipeline.stages.findIndex((stage) => stage?.view === view);
    if (tab.display.mode === 'preview') tab.display.mode = 'text';
    view.jumpTo(place);
    const run = (): unknown => workspace.tabs.includes(tab) && reopen((workspace.active = tab), view, recipe);
    notices.show({
      tone: 'info',
      message: 'Your choices are kept.',
      action: { label: 'Back to the review', run },
    });
    dialogs.close();
  }

  /** Without a BOM, Excel reads a table in the system's code page. */
  function useUtf8({ format }: Choices): void {
    format.to = ['utf-8'];
    format.bom = isTable ? 'add' : 'strip';
  }

  async function save({ review: { plan }, acceptance, format: { to, bom, eol } }: Choices): Promise<void> {
    [isSaving, failure] = [true, null];
    try {
      const format = { to: to[0]!, bom, eol };
      const saved = await tasks.run('Saving', 'review.save', {
        source: params.source,
        plan,
        acceptance,
        format,
      });
      if (!saved) return;
      const leftOut = saved.leftOut > 0 ? ` and ${groupDigits(saved.leftOut)} left out` : '';
      const message = `Saved ${visibleText(saved.name)} in ${labelOf(format.to)}, with ${countOf(saved.made, 'change')} made${leftOut}.`;
      notices.show({ tone: 'good', message });
      if (dialogs.current?.props.view === view) dialogs.close();
      if (!saved.replacedSource) return;
      // Its steps and its encoding were for the text as it was.
      if (tab.pipeline.entries.length > 0) tab.pipeline.replaceAll([]);
      view.diagnosis.chosen = null;
      await workspace.reload(tab);
    } catch (error) {
      failure = messageOf(error);
      if (failure && dialogs.current?.props.view !== view) notices.show({ tone: 'bad', message: failure });
    } finally {
      isSaving = false;
    }
  }
</script>

<Dialog
  title="Review the repair"
  subtitle={visibleText(tab.document.name)}
  width={1040}
  onsubmit={() => isReady && save(choices!)}
>
  <QueryError query={listing} />
  {#if choices}
    {@const { messages, groups, counts, unlisted } = choices.review}
    {#if messages.length > 0}
      <div class="messages">
        {#each messages as message, index (index)}<p><StoredOrder text={message} /></p>{/each}
      </div>
    {/if}
    {#if total === 0}
      <Callout tone={messages.length > 0 ? 'warn' : 'good'}>
        {messages.length > 0 || recipe
          ? 'There is no change to make to this text.'
          : 'Nothing in this text was found to need repair.'}
      </Callout>
    {:else}
      <div class="row kinds" role="group" aria-label="Changes to make">
        {#each CERTAINTIES.filter((each) => counts[each] > 0) as certainty (certainty)}
          {@const count = choices.made[certainty]}
          <label class="row">
            <input
              type="checkbox"
              checked={count === counts[certainty]}
              indeterminate={count > 0 && count < counts[certainty]}
              onchange={() => choices.toggleAll(certainty)}
            />
            {countOf(counts[certainty], ...NOUNS[certainty])}
          </label>
        {/each}
        <span class="grow caption clipped hint">
          Space leaves out or takes in · → shows each place · Enter goes to it
        </span>
      </div>
    {/if}
    {#if groups.length > 0}<ChangeList {choices} onshow={show} />{/if}
    {#if choices.review.isIndivisible}
      <Callout tone="info">
        Each of these changes depends on those before it, so they are made together or not at all.
      </Callout>
    {/if}
    {#if unlisted > 0}
      <Callout tone="warn">
        {countOf(unlisted, 'more place is', 'more places are')} not listed. The boxes above the list decide for
        them too.
      </Callout>
    {/if}
    {#if total > 0}<ConvertOptions bind:request={choices.format} />{/if}
    {#if lack}
      <Callout tone="bad">
        <StoredOrder text={lack} />
        {#snippet actions()}
          <button type="button" class="button small" onclick={() => useUtf8(choices)}>
            Use UTF-8{isTable ? ' with a BOM' : ''}
          </button>
        {/snippet}
      </Callout>
    {/if}
  {:else if listing.pending}
    <p class="muted" role="status">Finding the changes…</p>
  {/if}
  {#if failure}<Callout tone="bad">{failure}</Callout>{/if}
  {#snippet actions()}
    {#if total > 0}<span class="muted" role="status">
        {groupDigits(made)} of {countOf(total, 'change')}
      </span>{/if}
    <button type="button" class="button" disabled={!place} onclick={show}>Show in the data</button>
    <button class="button primary" disabled={!isReady}>Save as…</button>
  {/snippet}
</Dialog>

<style>
  .messages {
    display: grid;
    gap: 4px;
    overflow-wrap: anywhere;
    user-select: text;
  }

  .kinds {
    gap: 16px;
    margin-bottom: -4px;
    padding-left: 15px;

    label {
      flex: none;
    }
  }

  .hint {
    text-align: end;
  }
</style>
