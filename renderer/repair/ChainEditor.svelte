<script lang="ts" module>
  import type { Mistake } from '@app/garbling/chain';

  export const COMMONEST_MISTAKE: Mistake = { written: 'utf-8', read: 'windows-1252' };
</script>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { MAX_CHAIN_LENGTH } from '@app/garbling/chain';
  import EncodingSelect from '../ui/EncodingSelect.svelte';

  let { chain = $bindable() }: { chain: Mistake[] } = $props();
</script>

{#each chain as mistake, index (index)}
  <div class="row">
    <span>{index === 0 ? 'Written in' : 'Then in'}</span>
    <EncodingSelect
      label="Written in"
      bind:value={() => mistake.written, (name) => (mistake.written = name!)}
    />
    and read as
    <EncodingSelect label="Read as" bind:value={() => mistake.read, (name) => (mistake.read = name!)} />
    {#if chain.length > 1}
      <button
        type="button"
        class="icon-button"
        aria-label="Remove this mistake"
        onclick={() => chain.splice(index, 1)}
      >
        <X size={14} />
      </button>
    {/if}
    {#if index === chain.length - 1 && chain.length < MAX_CHAIN_LENGTH}
      <button type="button" class="button quiet" onclick={() => chain.push({ ...COMMONEST_MISTAKE })}>
        And again…
      </button>
    {/if}
  </div>
{/each}

<style>
  span {
    width: 66px;
    white-space: nowrap;
  }
</style>
