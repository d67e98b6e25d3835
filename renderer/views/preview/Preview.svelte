<script lang="ts">
  import { messageOf } from '../../state/notices.svelte';
  import type { DocumentView } from '../../state/view.svelte';
  import CommandButton from '../../ui/CommandButton.svelte';
  import { isPicture } from './kinds';
  import Outline from './Outline.svelte';
  import Picture from './Picture.svelte';
  import { readingOf } from './reading';
  import Table from './Table.svelte';

  let { view }: { view: DocumentView } = $props();

  const { verdict, interruption } = $derived(view.diagnosis);
  const { whole, encoding } = $derived(view);
  const opening = $derived(encoding && readingOf(view, whole, encoding));
</script>

{#snippet nothing(reason: string | null)}
  <div class="nothing">
    <h2>Nothing to preview</h2>
    <p class="muted">
      {reason ?? 'The Preview shows pictures, tables, JSON, XML and HTML, and this is none of them.'}
    </p>
    <CommandButton command={encoding ? 'view-text' : 'view-bytes'} class="button">
      {encoding ? 'Show the text' : 'Show the bytes'}
    </CommandButton>
  </div>
{/snippet}

{#if verdict && isPicture(verdict.type)}
  <Picture source={whole} size={view.size} type={verdict.type} />
{:else if opening}
  {#key opening}
    {#await opening}
      <div class="grow"></div>
    {:then reading}
      {#if !reading}{@render nothing(null)}
      {:else if reading.index.layout.table}<Table {view} {reading} />
      {:else}<Outline {view} {reading} />{/if}
    {:catch error}
      {@render nothing(messageOf(error))}
    {/await}
  {/key}
{:else if verdict}
  {@render nothing(
    /^(image|video|audio)\/|pdf/.test(verdict.type)
      ? `The Preview cannot show this kind of file (${verdict.typeName}).`
      : null,
  )}
{:else if interruption}
  {@render nothing(interruption)}
{:else}
  <div class="grow"></div>
{/if}

<style>
  .nothing {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    padding: 16px;
    text-align: center;
  }

  h2 {
    font-size: 15px;
    font-weight: 600;
  }

  p {
    max-width: 44ch;
    margin: 2px 0 14px;
    text-wrap: balance;
  }
</style>
