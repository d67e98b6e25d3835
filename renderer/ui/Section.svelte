<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    detail?: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, detail, open = $bindable(true), children }: Props = $props();
</script>

<section aria-label={title}>
  <h2>
    <button class="row" aria-expanded={open} onclick={() => (open = !open)}>
      <span class="heading">{title}</span>
      <span class="caption grow clipped">{detail}</span>
      <ChevronRight size={14} />
    </button>
  </h2>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--line);
  }

  button {
    width: 100%;
    height: 34px;
    padding: 0 10px 0 14px;
    color: var(--muted);
    outline-offset: -2px;
  }

  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }

  .stack {
    padding: 0 14px 14px;
  }
</style>
