<!-- Holds the data and the side panel, and keeps the card from moving them under the pointer. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { headStart, isAnswerNear } from './head-start.svelte';
  import { room } from './room.svelte';

  let { view, children }: { view: DocumentView; children: Snippet } = $props();
</script>

<!-- A pointer that only lay there when a value was pasted is not pointing at anything yet. -->
<div
  role="presentation"
  onpointerover={() => isAnswerNear(view) || room.hold()}
  onpointermove={() => room.hold()}
  onpointerdown={() => room.hold()}
  onpointerleave={() => room.release()}
>
  {#if !headStart.isOn}{@render children()}{/if}
</div>

<style>
  div {
    display: flex;
    flex: 1;
    min-height: 0;
    anchor-name: --panes;
  }
</style>
