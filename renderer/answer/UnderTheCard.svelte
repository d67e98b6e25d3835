<!-- Holds the data and the side panel, and keeps the card from moving them under the pointer. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { MIB } from '@app/numbers';
  import { launch } from '../state/launch.svelte';
  import { preferences } from '../state/preferences.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { room } from './room.svelte';

  const MAX_WAIT_MS = 400;

  let { view, children }: { view: DocumentView; children: Snippet } = $props();

  const isAnswerNear = $derived(
    view.size <= MIB && !view.answering.current && preferences.current.showAnswer,
  );

  // A small document waits a moment for its card, instead of appearing and then moving down.
  let mayWait = $state(untrack(() => launch.painted));
  $effect(() => {
    if (!isAnswerNear) mayWait = false;
    const timer = setTimeout(() => (mayWait = false), MAX_WAIT_MS);
    return () => clearTimeout(timer);
  });
</script>

<!-- A pointer that only lay there when a value was pasted is not pointing at anything yet. -->
<div
  class:waiting={mayWait && isAnswerNear}
  role="presentation"
  onpointerover={() => isAnswerNear || room.hold()}
  onpointermove={() => room.hold()}
  onpointerdown={() => room.hold()}
  onpointerleave={() => room.release()}
>
  {@render children()}
</div>

<style>
  div {
    display: flex;
    flex: 1;
    min-height: 0;
    anchor-name: --panes;
  }

  .waiting {
    opacity: 0;
    pointer-events: none;
  }
</style>
