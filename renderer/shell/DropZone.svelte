<script lang="ts">
  import { bridge } from '../state/bridge';

  let hovering = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = true;
  }

  function ondrop(event: DragEvent): void {
    hovering = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    bridge.openDropped([...event.dataTransfer.files]);
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={(event) => event.relatedTarget || (hovering = false)} />

{#if hovering}<div>Drop to open</div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 6;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: 18px;
    pointer-events: none;
  }
</style>
