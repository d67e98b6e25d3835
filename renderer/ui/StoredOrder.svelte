<!-- A user's text in the order it is stored: each right-to-left phrase is isolated, so it cannot reorder its neighbours. -->
<script lang="ts">
  import { splitAtPhrases } from './right-to-left';

  let { text }: { text: string } = $props();
</script>

{#each splitAtPhrases(text) as piece, index (index)}{#if index % 2}<bdi dir="rtl">
      {piece}
    </bdi>{:else}{piece}{/if}{/each}
