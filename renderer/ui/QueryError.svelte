<script lang="ts">
  import Callout from './Callout.svelte';

  let { query }: { query: { error: string | null; retry(): void } } = $props();
</script>

{#if query.error}
  <Callout tone="bad">
    {query.error}
    {#snippet actions()}<button type="button" class="button small" onclick={() => query.retry()}>
        Try again
      </button>{/snippet}
  </Callout>
{/if}
