<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { modal } from './modal';
  import Notices from './Notices.svelte';
  import TaskList from './TaskList.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    width?: number;
    onsubmit?: () => unknown;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, subtitle, width = 420, onsubmit, children, actions }: Props = $props();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void onsubmit?.();
  }
</script>

<dialog class="modal" aria-label={title} style:width="{width}px" {@attach modal}>
  <form onsubmit={submit} novalidate>
    <div class="title row">
      <h2>{title}</h2>
      <span class="muted grow clipped">{subtitle}</span>
      <button type="button" class="icon-button" aria-label="Close" onclick={() => dialogs.close()}>
        <X size={16} />
      </button>
    </div>
    <div class="body stack">{@render children()}</div>
    {#if actions}
      <div class="actions row">
        <div class="grow"><TaskList /></div>
        {@render actions()}
      </div>
    {/if}
  </form>
  <Notices onlyNew />
</dialog>

<style>
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }

  .title {
    padding: 14px 12px 8px 18px;
    align-items: baseline;

    button {
      align-self: center;
    }
  }

  h2 {
    font-size: 14px;
    font-weight: 600;
  }

  .body {
    gap: 12px;
    padding: 4px 18px 16px;
    overflow: auto;

    > :global(*) {
      flex-shrink: 0;
    }
  }

  .actions {
    padding: 10px 18px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
