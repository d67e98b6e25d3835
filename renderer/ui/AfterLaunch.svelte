<script lang="ts">
  import type { Snippet } from 'svelte';
  import { launch } from '../state/launch.svelte';

  /** Keeps `height` pixels free for its content during the first frame and while it `waits`, so that nothing moves. */
  let {
    height = 0,
    waits = false,
    children,
  }: { height?: number; waits?: boolean; children: Snippet } = $props();
</script>

{#if launch.painted && !waits}{@render children()}{:else}<div style:flex="0 0 {height}px"></div>{/if}
