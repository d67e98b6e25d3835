<script lang="ts">
  import { describeSize } from '@app/numbers';
  import SafetyMark from '../inspector/SafetyMark.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { isPicture } from '../views/preview/kinds';
  import Picture from '../views/preview/Picture.svelte';
  import type { Answered } from './answering.svelte';
  import Sample from './Sample.svelte';
  import { isCopied, save } from './taking';

  let { answer, view }: { answer: Answered; view: DocumentView } = $props();

  const { source, size, type, typeName, start, done } = $derived(answer);
  const isRepairedFile = $derived(
    view.document.path !== null &&
      done.some(({ kind }) => kind === 'mojibake') &&
      done.every(({ kind }) => kind !== 'wrapped'),
  );
</script>

{#if start}
  <Sample label="Result" text={start.text + (start.isWhole ? '' : '…')} />
{:else if isPicture(type)}
  <div class="well picture"><Picture {source} {size} {type} compact /></div>
{/if}
<div class="row">
  <span class="caption">
    Result: {typeName}, {describeSize(size)}{start?.isWhole === false ? '; this is how it begins' : ''}
  </span>
  <span class="row grow">
    {#if done.some(({ safety }) => safety === 'guess')}<SafetyMark safety="guess" />{/if}
  </span>
  {#if isRepairedFile}
    <CommandButton command="review" class="button small">Review the changes and save…</CommandButton>
  {:else if isCopied(answer)}
    <button class="button small quiet" onclick={() => save(answer)}>Save as UTF-8…</button>
  {/if}
</div>

<style>
  .picture {
    display: flex;
    height: 150px;
    background: var(--surface);
  }

  .row {
    margin-right: -4px;
  }
</style>
