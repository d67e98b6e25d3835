<script lang="ts">
  import type { Repair, Span } from '@app/diagnose/garbled-text/choose-repair';
  import BeforeAfter from '../ui/BeforeAfter.svelte';
  import Callout from '../ui/Callout.svelte';
  import { visibleLines } from '../ui/visible-lines';

  let { repair, stale }: { repair: Repair; stale: boolean } = $props();
</script>

{#snippet side(which: 'before' | 'after')}
  {#each repair.samples as sample, index (index)}
    <div dir="auto">
      {#each sample[which] as span, position (position)}{@render piece(span, which)}{/each}
    </div>
  {/each}
{/snippet}

{#snippet piece({ text, mark }: Span, which: string)}
  {#if mark === 'same'}{visibleLines(text)}{:else}<mark class={[which, mark]}>{visibleLines(text)}</mark>{/if}
{/snippet}

<BeforeAfter labels={['As it is', 'Repaired']} {stale}>
  {#snippet before()}{@render side('before')}{/snippet}
  {#snippet after()}{@render side('after')}{/snippet}
</BeforeAfter>
{#if repair.guessed}
  <Callout tone="warn">
    Some bytes were dropped or replaced on the way. Characters with a wavy line are guesses.
  </Callout>
{/if}
<dl>
  <dt class="caption">Likely cause</dt>
  <dd>{repair.cause}</dd>
  <dt class="caption">To prevent it</dt>
  <dd>{repair.prevention}</dd>
  <dt class="caption">Recipe</dt>
  <dd class="sample">{repair.recipe}</dd>
</dl>

<style>
  mark {
    border-radius: 2px;
    color: inherit;
  }

  .before {
    background: var(--mark-difference);
  }

  .after {
    background: var(--good-soft);
    box-shadow: inset 0 -1px var(--good);
  }

  .after.guessed {
    background: var(--warn-soft);
    box-shadow: none;
    text-decoration: underline wavy var(--warn);
  }

  dl {
    display: grid;
    grid-template-columns: 84px 1fr;
    align-items: baseline;
    gap: 6px 10px;
    user-select: text;
  }
</style>
