<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    labels: [string, string];
    before: Snippet;
    after: Snippet;
    /** Dims them while they are out of date. */
    stale?: boolean;
  }

  let { labels, before, after, stale = false }: Props = $props();
</script>

<div class="sides" aria-busy={stale}>
  {#each [before, after] as side, index (index)}
    <div class="labelled">
      <span class="caption">{labels[index]}</span>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="well sample" tabindex="0" role="region" aria-label={labels[index]}>{@render side()}</div>
    </div>
  {/each}
</div>

<style>
  .sides {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
  }

  .well {
    height: 164px;
    unicode-bidi: plaintext;
    tab-size: 4;
  }

  [aria-busy='true'] .well {
    color: var(--muted);
  }
</style>
