<script lang="ts" module>
  export interface Pick {
    id: string;
    label: string;
    /** Shown before the label, or after it as `detail`; both are searched. */
    group?: string;
    detail?: string;
    keys?: string;
    run(): unknown;
  }
</script>

<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { Command } from 'bits-ui';
  import { modal } from './modal';

  let { title, placeholder, picks }: { title: string; placeholder: string; picks: Pick[] } = $props();

  let typed = $state('');

  /** Every word must occur. Labels that begin with what was typed come first. */
  const found = $derived.by(() => {
    const query = typed.trim().toLowerCase();
    const rank = ({ label, id }: Pick): number => (id === query ? 0 : label.toLowerCase().startsWith(query) ? 1 : 2);
    const matches = ({ id, label, group = '', detail = '' }: Pick): boolean =>
      query.split(/\s+/).every((word) => `${group} ${label} ${id} ${detail}`.toLowerCase().includes(word));
    return picks.filter(matches).toSorted((a, b) => rank(a) - rank(b));
  });
</script>

<dialog class="modal picker" aria-label={title} {@attach modal}>
  <Command.Root label={title} shouldFilter={false} loop vimBindings={false}>
    <div class="search row"><Search size={15} /><Command.Input {placeholder} bind:value={typed} /></div>
    <Command.List aria-label="Results" tabindex={0}>
      <Command.Viewport>
        {#each found as pick (pick.id)}
          <Command.Item class="choice" value={pick.id} onSelect={pick.run}>
            <div class="row">
              <span class="label">{#if pick.group}<span class="muted">{pick.group}:</span>{/if} {pick.label}</span>
              <span class="caption grow clipped">{pick.detail}</span>
              <kbd>{pick.keys}</kbd>
            </div>
          </Command.Item>
        {/each}
      </Command.Viewport>
    </Command.List>
    {#if found.length === 0}<p class="muted">Nothing matches.</p>{/if}
  </Command.Root>
</dialog>

<style>
  .picker {
    width: 620px;
    margin-top: 72px;

    :global(input) {
      flex: 1;
      height: 42px;
      border: 0;
      outline: none;
      background: none;
      color: var(--text);
      font-size: 14px;
    }

    :global([data-command-list]) {
      max-height: min(372px, 100vh - 150px);
      padding: 6px;
      overflow: auto;
      scroll-padding: 6px;
    }

    :global(.choice) {
      padding: 6px 10px;
    }
  }

  .search {
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    color: var(--muted);
  }

  .row {
    align-items: baseline;

    &.search {
      align-items: center;
    }
  }

  .label {
    white-space: nowrap;
  }

  p {
    padding: 0 16px 14px;
  }
</style>
