<!-- Holds the data and the side panel, and keeps the card from moving them under the pointer. -->
<script lang="ts">
  import { flushSync, untrack, type Snippet } from 'svelte';
  import { MIB } from '@app/numbers';
  import { afterPaint, launch } from '../state/launch.svelte';
  import { preferences } from '../state/preferences.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { room } from './room.svelte';

  const MAX_WAIT_MS = 400;

  let { view, children }: { view: DocumentView; children: Snippet } = $props();

  const isAnswerNear = $derived(
    view.size <= MIB && !view.answering.current && preferences.current.showAnswer,
  );

  // A small document waits a moment for its card, instead of holding it up and then moving down.
  let isWaiting = $state(untrack(() => launch.painted && isAnswerNear));
  const stopWaiting = (): void => void (isWaiting = false);
  $effect(() => {
    if (!isWaiting) return;
    if (!isAnswerNear) void afterPaint().then(stopWaiting);
    const timer = setTimeout(stopWaiting, MAX_WAIT_MS);
    return () => clearTimeout(timer);
  });
</script>

<svelte:window onkeydowncapture={() => isWaiting && flushSync(stopWaiting)} />

<!-- A pointer that only lay there when a value was pasted is not pointing at anything yet. -->
<div
  role="presentation"
  onpointerover={() => isAnswerNear || room.hold()}
  onpointermove={() => room.hold()}
  onpointerdown={() => room.hold()}
  onpointerleave={() => room.release()}
>
  {#if !isWaiting}{@render children()}{/if}
</div>

<style>
  div {
    display: flex;
    flex: 1;
    min-height: 0;
    anchor-name: --panes;
  }
</style>
