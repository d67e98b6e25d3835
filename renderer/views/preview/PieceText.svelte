<!-- A user's text on one line. What has no shape gets a label, and is still copied as what it is. -->
<script lang="ts">
  import { hex } from '@app/numbers';
  import StoredOrder from '../../ui/StoredOrder.svelte';
  import { runsOf } from './runs';

  let { text }: { text: string } = $props();
</script>

{#each runsOf(text) as run, index (index)}{#if run.byte !== undefined}<span
      class="label invalid"
      data-label={hex(run.byte, 2)}
    >
      <span>�</span>
    </span>{:else if run.name}<span class="label" data-label={run.name}>
      <span>{run.text}</span>
    </span>{:else}<StoredOrder text={run.text} />{/if}{/each}

<style>
  .label {
    &::before {
      content: attr(data-label);
      margin: 0 1px;
      padding: 1px 2px;
      border-radius: 3px;
      box-shadow: inset 0 0 0 1px var(--line-strong);
      color: var(--byte-control);
      font-size: 9px;
      font-style: normal;
      vertical-align: 1px;
    }

    span {
      display: inline-block;
      width: 0;
      height: 0;
      overflow: hidden;
      white-space: pre;
    }
  }

  .invalid::before {
    background: var(--bad);
    box-shadow: none;
    color: var(--surface);
    font-size: 11px;
    vertical-align: 0;
  }
</style>
