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
  import { modal } from './modal';

  let { title, placeholder, picks }: { title: string; placeholder: string; picks: Pick[] } = $props();

  let typed = $state('');

  /** Every word must occur. Labels that begin with what was typed come first. */
  const found = $derived.by(() => {
    const query = typed.trim().toLowerCase();
    const rank = ({ label, id }: Pick): number =>
      id === query ? 0 : label.toLowerCase().startsWith(query) ? 1 : 2;
    const matches = ({ id, label, group = '', detail = '' }: Pick): boolean =>
      query.split(/\s+/).every((word) => `${group} ${label} ${id} ${detail}`.toLowerCase().includes(word));
    return picks.filter(matches).toSorted((a, b) => rank(a) - rank(b));
  });

  /** Back to the first whenever the list changes. */
  let active = $derived(found.length > 0 ? 0 : -1);
  const id = $props.id();

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length > 0) active = (active + step + found.length) % found.length;
    else if (event.key === 'Enter' && !event.isComposing) void found[active]?.run();
    else return;
    event.preventDefault();
  }
</script>

<dialog class="modal" aria-label={title} {@attach modal}>
  <div class="search row">
    <Search size={15} />
    <input
      role="combobox"
      aria-label={title}
      aria-controls={id}
      aria-expanded={found.length > 0}
      aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
      {placeholder}
      {onkeydown}
      bind:value={typed}
    />
  </div>
  <div {id} class="list" role="listbox" aria-label="Results" hidden={found.length === 0}>
    {#each found as pick, index (pick.id)}
      <button
        id="{id}-{index}"
        class="choice"
        role="option"
        tabindex="-1"
        aria-selected={index === active}
        onclick={pick.run}
        {@attach (option) => void (index === active && option.scrollIntoView({ block: 'nearest' }))}
      >
        <span>
          {#if pick.group}<span class="muted">{pick.group}:</span>{/if}
          {pick.label}
        </span>
        <span class="caption grow clipped">{pick.detail}</span>
        <kbd>{pick.keys}</kbd>
      </button>
    {/each}
  </div>
  {#if found.length === 0}<p class="muted">Nothing matches.</p>{/if}
</dialog>

<style>
  dialog {
    width: 640px;
    margin-top: 72px;
  }

  .search {
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    color: var(--muted);
  }

  input {
    flex: 1;
    height: 42px;
    border: 0;
    outline: none;
    background: none;
    color: var(--text);
    font-size: 14px;

    &::placeholder {
      color: var(--muted);
    }
  }

  .list {
    max-height: min(372px, 100vh - 150px);
    padding: 6px;
    overflow: auto;
    scroll-padding: 6px;
  }

  .choice {
    display: flex;
    align-items: baseline;
    gap: 8px;
    padding: 6px 10px;
    white-space: nowrap;
  }

  p {
    padding: 12px 16px;
  }
</style>
