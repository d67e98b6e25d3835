<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Tone } from '../state/notices.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';

  interface Props {
    tone: Tone;
    message: string;
    children: Snippet;
  }

  let { tone, message, children }: Props = $props();
</script>

<article>
  <ToneIcon {tone} />
  <div class="grow">
    <p><StoredOrder text={message} /></p>
    <div class="row">{@render children()}</div>
  </div>
</article>

<style>
  article {
    display: flex;
    gap: 8px;
    padding: 9px 10px 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
  }

  p {
    overflow-wrap: anywhere;
    user-select: text;
  }

  .row {
    flex-wrap: wrap;
    gap: 6px;
    margin-top: 8px;

    :global(.button) {
      max-width: 100%;
      height: auto;
      min-height: 24px;
      white-space: normal;
    }
  }
</style>
