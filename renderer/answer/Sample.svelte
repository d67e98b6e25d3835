<!-- A result's text, large and selectable. -->
<script lang="ts">
  import { visibleText } from '@app/visible-text';
  import StoredOrder from '../ui/StoredOrder.svelte';

  let { label, text }: { label: string; text: string } = $props();

  const shown = $derived(text.replace(/[^\t\r\n]+|\r(?!\n)/g, visibleText).replace(/\r?\n$/, ''));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="well sample" tabindex="0" role="region" aria-label={label} {...{ elementtiming: label }}>
  <StoredOrder text={shown} />
</div>

<style>
  div {
    max-height: min(6lh + 18px, 22vh);
    background: var(--surface);
    font-size: 15px;
    font-variant-ligatures: none;
    tab-size: 4;
    cursor: text;
  }
</style>
