<script lang="ts">
  import { STEPS } from '@app/steps/catalogue';
  import { fallbackFor, formatStep } from '@app/steps/recipe';
  import type { Tab } from '../state/tab.svelte';
  import Callout from '../ui/Callout.svelte';

  let { tab }: { tab: Tab } = $props();

  const { pipeline } = $derived(tab);
  const failedAt = $derived(pipeline.stages.findIndex((stage) => stage?.failure));

  /** Advice is about one step, but a loss or a doubt carries on into every later stage. */
  const notes = $derived(
    pipeline.stages.flatMap((stage, index) =>
      (stage?.notes ?? [])
        .filter(({ kind }) => index === pipeline.shown || (index < pipeline.shown && kind !== 'advice'))
        .map((note) => ({ ...note, index })),
    ),
  );

  function showInput(index: number, offset: number): void {
    pipeline.selected = index - 1;
    pipeline.view.jumpTo({ offset: Math.max(0, Math.min(offset, pipeline.view.size - 1)), length: 1 });
  }

  function addMissing(): void {
    const { index, missing } = pipeline.mismatch!;
    pipeline.selected = index - 1;
    pipeline.insert([missing]);
  }
</script>

{#snippet show(index: number, offset: number | undefined)}
  {#if offset !== undefined}<button class="button small" onclick={() => showInput(index, offset)}>
      Show
    </button>{/if}
{/snippet}

{#each notes as { kind, message, offset, index }, position (position)}
  <Callout tone={kind === 'advice' || kind === 'info' ? 'info' : 'warn'} banner>
    {message}
    {#snippet actions()}
      {@render show(index, offset)}
      {#if kind === 'limit'}
        <button class="button small" onclick={() => pipeline.change(index, { unlimited: true })}>
          Lift the limit
        </button>
      {/if}
    {/snippet}
  </Callout>
{/each}

{#if failedAt >= 0}
  {@const { kind, message, offset } = pipeline.stages[failedAt]!.failure!}
  {@const { step } = pipeline.entries[failedAt]!}
  {@const fallback = kind === 'data' ? fallbackFor(step) : null}
  <Callout tone={kind === 'cancelled' ? 'warn' : 'bad'} banner>
    {STEPS[step.name].label}: {message}
    {#snippet actions()}
      {@render show(failedAt, offset)}
      {#if fallback}
        <button class="button small" onclick={() => pipeline.change(failedAt, { step: fallback.step })}>
          {fallback.label}
        </button>
      {:else if kind !== 'data' && kind !== 'usage'}
        <button class="button small" onclick={() => pipeline.arrange(pipeline.arrangement)}>Run again</button>
      {/if}
    {/snippet}
  </Callout>
{:else if pipeline.mismatch}
  {@const { message, missing } = pipeline.mismatch}
  <Callout tone="bad" banner>
    {message}
    {#snippet actions()}<button class="button small" onclick={addMissing}>
        Add {formatStep(missing)}
      </button>{/snippet}
  </Callout>
{/if}
