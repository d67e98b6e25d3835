<script lang="ts">
  import { tasks } from '../state/tasks.svelte';

  const MAX_SHOWN = 2;

  const shown = $derived(tasks.running.filter((task) => task.progress).slice(-MAX_SHOWN));
</script>

<div class="row">
  {#each shown as task (task)}
    {@const { fraction, label = task.label } = task.progress!}
    <span class="caption clipped">{label}{fraction === null ? '…' : ` ${Math.floor(fraction * 100)}%`}</span>
    <div
      class="bar"
      class:unknown={fraction === null}
      role="progressbar"
      aria-label={label}
      aria-valuenow={fraction === null ? undefined : Math.floor(fraction * 100)}
    >
      <div style:scale="{fraction ?? 1} 1"></div>
    </div>
    <button
      type="button"
      class="button quiet small"
      aria-label="Cancel {task.label.toLowerCase()}"
      onclick={() => task.controller.abort()}
    >
      Cancel
    </button>
  {/each}
</div>

<style>
  .bar {
    flex: none;
    width: 84px;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line-strong);

    div {
      height: 100%;
      background: var(--accent);
      transform-origin: left;
    }
  }

  .unknown div {
    opacity: 0.5;
  }
</style>
