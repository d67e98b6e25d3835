<!-- A table that draws only the rows in view. It is one stop for Tab, and the arrow keys move its current row. -->
<script lang="ts" generics="Item">
  import { untrack, type Snippet } from 'svelte';
  import { clamp } from '@app/numbers';
  import { rowsMovedBy } from './list-keys';

  const ROW = 28;

  interface Props {
    label: string;
    items: readonly Item[];
    /** As for `grid-template-columns`. */
    columns: string;
    /** The position of the current row, or -1. */
    current: number;
    /** Given, several rows can be selected. */
    isSelected?: (item: Item) => boolean;
    /** Given, the rows form a tree. */
    placeInTree?: (item: Item) => { level: number; expanded?: boolean };
    scrollTop?: number;
    /** Cells with the role `columnheader`. */
    header: Snippet;
    /** Cells with the role `gridcell`. */
    row: Snippet<[Item]>;
    onmove: (position: number, event: KeyboardEvent | MouseEvent) => void;
    /** Enter, or a double click. */
    onopen: () => void;
    /** Any other key. */
    onkey: (event: KeyboardEvent) => void;
  }

  let { scrollTop = $bindable(0), ...props }: Props = $props();

  const id = $props.id();
  let grid: HTMLElement;
  let height = $state(0);

  const { items, current } = $derived(props);
  const first = $derived(clamp(Math.floor(scrollTop / ROW), 0, items.length));
  const drawn = $derived(items.slice(first, first + Math.ceil(height / ROW) + 1));

  export function focus(): void {
    grid.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== grid || event.altKey || items.length === 0) return;
    const step = rowsMovedBy(event.key, Math.floor(height / ROW) - 1);
    const opens = event.key === 'Enter' && !event.ctrlKey && !event.metaKey;
    if (step === undefined && !opens) return props.onkey(event);
    event.preventDefault();
    if (step === undefined) return props.onopen();
    const position = clamp(current + step, 0, items.length - 1);
    props.onmove(position, event);
    // The header covers one row.
    grid.scrollTop = clamp(grid.scrollTop, (position + 2) * ROW - height, position * ROW);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="grid"
  role={props.placeInTree ? 'treegrid' : 'grid'}
  tabindex="0"
  data-initial-focus="true"
  aria-label={props.label}
  aria-rowcount={items.length + 1}
  aria-multiselectable={props.isSelected && true}
  aria-activedescendant={current >= first && current < first + drawn.length ? `${id}-${current}` : undefined}
  style:--columns={props.columns}
  style:--row="{ROW}px"
  bind:this={grid}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = grid.scrollTop)}
  {onkeydown}
  {@attach (element) => untrack(() => void (element.scrollTop = scrollTop))}
>
  <div class="line head caption" role="row" aria-rowindex={1}>{@render props.header()}</div>
  <div role="presentation" style:height="{items.length * ROW}px" style:padding-top="{first * ROW}px">
    {#each drawn as item, index (first + index)}
      {@const position = first + index}
      {@const place = props.placeInTree?.(item)}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{position}"
        class="line"
        class:current={position === current}
        role="row"
        aria-rowindex={position + 2}
        aria-selected={props.isSelected?.(item) ?? position === current}
        aria-level={place?.level}
        aria-expanded={place?.expanded}
        onclick={(event) => (grid.focus(), props.onmove(position, event))}
        ondblclick={(event) => (event.target as Element).closest('input, button') || props.onopen()}
      >
        {@render props.row(item)}
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    flex: 1;
    overflow: hidden auto;
    overflow-anchor: none;
    contain: size;
  }

  .line {
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    gap: 14px;
    height: var(--row);
    padding: 0 14px;
    font-variant-numeric: tabular-nums;

    &:not(.head):hover {
      background: var(--hover);
    }

    &:not(.head)[aria-selected='true'] {
      background: var(--accent-soft);
      box-shadow: inset 2px 0 var(--accent);
    }
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--panel);
    box-shadow: inset 0 -1px var(--line);
  }

  .grid:focus-visible:has(.current) {
    outline: none;

    .current {
      outline: 1px solid var(--accent);
      outline-offset: -1px;
    }
  }
</style>
