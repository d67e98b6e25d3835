<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Tone } from '../state/notices.svelte';
  import ToneIcon from './ToneIcon.svelte';

  interface Props {
    tone: Tone;
    /** Runs edge to edge. */
    banner?: boolean;
    children: Snippet;
    actions?: Snippet;
  }

  let { tone, banner = false, children, actions }: Props = $props();
</script>

<div
  class="callout"
  class:banner
  role={tone === 'bad' ? 'alert' : 'status'}
  style:background="var(--{tone === 'info' ? 'accent' : tone}-soft)"
>
  <ToneIcon {tone} />
  <p class="grow">{@render children()}</p>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .callout {
    display: flex;
    align-items: start;
    gap: 8px;
    padding: 7px 10px;
    border-radius: var(--radius);
  }

  .banner {
    padding: 8px 12px;
    border-bottom: 1px solid var(--line);
    border-radius: 0;
  }

  p {
    overflow-wrap: anywhere;
    user-select: text;
  }

  .row {
    margin: -2px 0 -3px;
  }
</style>
