<script lang="ts">
  import { invisibleName, withBase } from '../views/invisibles';

  /** One character, shown by its short name where it has no look. */
  let { text }: { text: string } = $props();

  const name = $derived(
    text === '\r\n' ? 'CRLF' : text === ' ' ? 'SP' : invisibleName(text.codePointAt(0) ?? 0),
  );
</script>

<bdi class:name>{name ?? withBase(text)}</bdi>

<style>
  .name {
    color: var(--byte-control);
    font: max(9px, 0.5em) var(--mono);
  }
</style>
