<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { notices, type Notice } from '../state/notices.svelte';
  import ToneIcon from './ToneIcon.svelte';

  /** In a dialog, older messages wait until it has closed instead of covering it. */
  let { onlyNew = false }: { onlyNew?: boolean } = $props();

  const older = untrack(() => (onlyNew ? notices.shown : []));

  function act(notice: Notice): void {
    notices.dismiss(notice);
    void notice.action?.run();
  }
</script>

<div class="notices" role="log" aria-label="Messages">
  {#each notices.shown.filter((notice) => !older.includes(notice)) as notice (notice)}
    <div class="notice">
      <ToneIcon tone={notice.tone} />
      <p>{notice.message}</p>
      {#if notice.action}
        <button class="button small primary" onclick={() => act(notice)}>{notice.action.label}</button>
      {/if}
      <button class="icon-button" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}>
        <X size={14} />
      </button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    /* Above the steps, however tall they are. */
    inset: auto 16px calc(anchor(--panes bottom, 68px) + 12px);
    z-index: 5;
    display: grid;
    justify-items: center;
    gap: 8px;
    pointer-events: none;
  }

  .notice {
    display: flex;
    align-items: start;
    gap: 8px;
    max-width: 640px;
    padding: 9px 8px 9px 12px;
    border: 1px solid var(--line-strong);
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }

  p {
    overflow-wrap: anywhere;
    user-select: text;
  }

  button {
    margin: -2px 0 -3px;
  }
</style>
