<script lang="ts">
  import type { DocumentView } from '../../state/view.svelte';
  import { isPicture } from './kinds';
  import Picture from './Picture.svelte';

  let { view }: { view: DocumentView } = $props();

  const { verdict } = $derived(view.diagnosis);
</script>

{#if verdict && isPicture(verdict.type)}
  <Picture source={view.whole} size={view.size} type={verdict.type} />
{:else}
  <p class="grow">{verdict?.typeName}</p>
{/if}
