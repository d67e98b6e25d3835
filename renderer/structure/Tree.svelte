<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { clamp, countOf } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import type { DocumentView } from '../state/view.svelte';
  import { STRUCTURE_ACTIONS } from './actions';
  import type { Line } from './tree.svelte';
  import { rowsMovedBy } from '../ui/list-keys';

  const ROW = 24;
  const INDENT = 12;
  /** Deeper lines are not indented further, or they would leave the panel. */
  const MAX_INDENTS = 10;

  let { view }: { view: DocumentView } = $props();

  const id = $props.id();
  let list = $state<HTMLElement>();
  let scrollTop = $state(0);
  let height = $state(0);

  const { structure } = $derived(view);
  const { lines, position, current } = $derived(structure);
  const first = $derived(Math.min(Math.floor(scrollTop / ROW), lines.length));
  const drawn = $derived(lines.slice(first, first + Math.ceil(height / ROW) + 1));

  $effect(() => {
    if (list && position >= 0)
      list.scrollTop = clamp(list.scrollTop, (position + 1) * ROW - list.clientHeight, position * ROW);
  });

  const isOpen = ({ branch, index, row }: Line): boolean | undefined =>
    row?.opens ? branch.opened.has(index) : undefined;

  function textOf({ branch: { count, damage }, index, other }: Line): string {
    if (other === 'message') return damage ?? 'Nothing is inside.';
    if (other === 'earlier') return `${countOf(index + 1, 'earlier part')}…`;
    return count === null ? 'More parts…' : `${countOf(count - index, 'more part')}…`;
  }

  function pick(line: Line | undefined, move: 'jumpTo' | 'moveTo' = 'moveTo'): void {
    if (line) structure.choose(line);
    if (line?.row) view[move]({ offset: line.row.offset, length: line.row.length });
  }

  async function toggle(line: Line): Promise<void> {
    const { branch, index, row, other } = line;
    if (isOpen(line)) branch.collapse(index);
    else if (row?.opens) branch.expand(index);
    else if (other && other !== 'message') {
      await branch.load({ index });
      pick(lines.find((each) => each.branch === branch && each.index === index && each.row));
    }
  }

  function onclick({ target }: MouseEvent, line: Line): void {
    pick(line, 'jumpTo');
    if (line.other || (target as Element).closest('.twist')) void toggle(line);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const step = rowsMovedBy(event.key, Math.floor(height / ROW));
    if (step !== undefined) pick(lines[clamp(position + step, 0, lines.length - 1)]);
    else if (!current || !act(event.key, current)) return;
    event.preventDefault();
  }

  /** Whether the key means something here. */
  function act(key: string, line: Line): boolean {
    const { parent, path } = line.branch;
    if (key === 'Enter' && line.row) void STRUCTURE_ACTIONS['open-part'].run();
    else if (key === 'Enter' || key === ' ' || key === (isOpen(line) ? 'ArrowLeft' : 'ArrowRight'))
      void toggle(line);
    else if (key === 'ArrowRight') pick(lines[position + 1]);
    else if (key === 'ArrowLeft')
      pick(lines.find((each) => each.row && each.branch === parent && each.index === path.at(-1)));
    else return false;
    return true;
  }
</script>

<div
  class="list"
  role="tree"
  tabindex="0"
  aria-label="Parts"
  aria-activedescendant={position >= first && position < first + drawn.length
    ? `${id}-${position}`
    : undefined}
  bind:this={list}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  {onkeydown}
>
  <div role="presentation" style:height="{lines.length * ROW}px" style:padding-top="{first * ROW}px">
    {#each drawn as line, at (at)}
      {@const { row, branch, index } = line}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{first + at}"
        class="choice"
        role="treeitem"
        aria-level={branch.path.length + 1}
        aria-posinset={row && index + 1}
        aria-setsize={row && (branch.count ?? -1)}
        aria-expanded={isOpen(line)}
        aria-selected={first + at === position}
        style:padding-left="{2 + INDENT * Math.min(branch.path.length, MAX_INDENTS)}px"
        onclick={(event) => onclick(event, line)}
        ondblclick={() => row && toggle(line)}
      >
        <span class="twist">
          {#if row?.opens}<ChevronRight size={14} />{/if}
        </span>
        {#if row}
          <span class="mono clipped name"><bdi>{visibleText(row.label)}</bdi></span>
          <span class="grow clipped {row.opens === 'children' || row.note ? 'caption' : 'mono muted'}">
            <bdi>{visibleText(row.note ?? row.summary)}</bdi>
          </span>
        {:else}
          <span class="clipped caption" class:pager={line.other !== 'message'} title={textOf(line)}>
            {textOf(line)}
          </span>
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .list {
    flex: 1;
    min-height: 96px;
    padding: 0 6px;
    overflow: hidden auto;
    overflow-anchor: none;
    outline-offset: -2px;
    contain: size;
  }

  .choice {
    display: flex;
    height: 24px;
    padding-block: 0;
    line-height: 24px;
  }

  .twist {
    display: grid;
    flex: none;
    place-items: center;
    width: 20px;
    color: var(--muted);
  }

  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }

  .name {
    flex: none;
    max-width: 62%;
    margin-right: 10px;
  }

  .pager {
    color: var(--accent);
  }
</style>
