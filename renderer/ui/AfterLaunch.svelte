<script lang="ts">
  import type { Snippet } from 'svelte';
  import { launch } from '../state/launch.svelte';

  /** Keeps `height` pixels free for its content during the first frame, so that nothing moves afterwards. */
  let { height = 0, children }: { height?: number; children: Snippet } = $props();
</script>

{#if launch.painted}{@render children()}{:else}<div style:flex="0 0 {height}px"></div>{/if}
