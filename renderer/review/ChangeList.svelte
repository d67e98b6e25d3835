<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { ChangeGroup, Excerpt, ListedChange } from '@app/diagnose/review/types';
  import { countOf, groupDigits } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import VirtualGrid from '../ui/VirtualGrid.svelte';
  import type { Choices, ReviewRow } from './choices.svelte';

  let { choices, onshow }: { choices: Choices; onshow: () => void } = $props();

  let grid: { focus(): void };

  const { rows, expanded } = $derived(choices);

  $effect(() => grid.focus());

  function setExpanded(group: ChangeGroup, isOpen: boolean): void {
    if (isOpen && group.count > 1) expanded.add(group);
    else expanded.delete(group);
    choices.current = rows.findIndex((row) => row.group === group);
  }

  function onkey(event: KeyboardEvent): void {
    const row = rows[choices.current]!;
    if (event.key === ' ') choices.toggle(row);
    else if (event.key === 'ArrowLeft') setExpanded(row.group, false);
    else if (event.key === 'ArrowRight' && row.level === 1) setExpanded(row.group, true);
    else return;
    event.preventDefault();
  }

  function remarkOn({ certainty, hasLoss }: ChangeGroup): string {
    if (certainty === 'guess' || certainty === 'unsure') return certainty === 'guess' ? 'Guess' : 'In doubt';
    return hasLoss ? 'Lost' : '';
  }

  /** A no-break space or a soft hyphen is often half of what is garbled. */
  const shown = (text: string): string => visibleText(text).replace(/\xa0/g, '⍽').replace(/\xad/g, '<SHY>');
  const placeOf = ({ line, column }: ListedChange): string => `${groupDigits(line)}:${column}`;
</script>

{#snippet header()}
  <div role="columnheader"><span class="for-screen-readers">Make</span></div>
  {#each ['Line:column', 'Before', 'After', 'Times'] as name (name)}<div role="columnheader">
      {name}
    </div>{/each}
  <div role="columnheader"><span class="for-screen-readers">Remark</span></div>
{/snippet}

{#snippet excerpt([lead, stretch, tail]: Excerpt, look: string)}
  <div class="mono clipped text" role="gridcell" title={visibleText(lead + stretch + tail)}>
    <StoredOrder text={visibleText(lead)} /><mark class={look}>
      <StoredOrder text={shown(stretch)} />
    </mark><StoredOrder text={visibleText(tail)} />
  </div>
{/snippet}

{#snippet row(item: ReviewRow)}
  {@const { group, level, place } = item}
  {@const made = level === 1 ? choices.madeIn(group) : Number(choices.isMade(group, place))}
  {@const remark = remarkOn(group)}
  {#if place}
    <div class="row" role="gridcell">
      {#if group.certainty}
        <input
          type="checkbox"
          tabindex="-1"
          aria-label="Make this change"
          checked={made === (level === 1 ? group.count : 1)}
          indeterminate={level === 1 && made > 0 && made < group.count}
          onchange={() => choices.toggle(item)}
        />
      {/if}
    </div>
    <div class="muted clipped" class:inner={level === 2} role="gridcell">{placeOf(place)}</div>
    {@render excerpt(place.before, group.certainty ? 'before' : 'lost')}
    {#if group.certainty}
      {@render excerpt(place.after, made === 0 ? 'left-out' : remark ? 'guessed' : 'after')}
    {:else}
      <div class="muted clipped" role="gridcell">Gone from this data; stays as it is</div>
    {/if}
    <div role="gridcell">
      {#if level === 1 && group.count > 1}
        {@const Chevron = expanded.has(group) ? ChevronDown : ChevronRight}
        <button
          type="button"
          class="row times"
          tabindex="-1"
          aria-label={countOf(group.count, 'time')}
          onclick={() => setExpanded(group, !expanded.has(group))}
        >
          {groupDigits(group.count)}<Chevron size={14} />
        </button>
      {:else if level === 1}<span class="muted">1</span>{/if}
    </div>
    <div class="remark" class:isMuted={!remark} role="gridcell">
      {remark || (made === 0 ? 'Left out' : '')}
    </div>
  {:else}
    <div class="muted inner more" role="gridcell">
      {countOf(group.count - group.places.length, 'more place')}, not listed{group.certainty
        ? `, will be ${made ? 'changed' : 'left out'}`
        : ''}
    </div>
  {/if}
{/snippet}

<div class="frame">
  <VirtualGrid
    label="Changes"
    items={rows}
    columns="14px 92px minmax(0, 1fr) minmax(0, 1fr) 72px 56px"
    current={choices.current}
    placeInTree={({ group, level }) => ({
      level,
      expanded: level === 1 && group.count > 1 ? expanded.has(group) : undefined,
    })}
    bind:scrollTop={choices.scrollTop}
    bind:this={grid}
    {header}
    {row}
    {onkey}
    onmove={(position) => (choices.current = position)}
    onopen={onshow}
  />
</div>

<style>
  .frame {
    display: flex;
    flex-direction: column;
    height: clamp(114px, 100vh - 400px, 478px);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .text {
    white-space: pre;
  }

  .inner {
    padding-left: 12px;
  }

  .more {
    grid-column: 2 / -1;
  }

  .times {
    gap: 2px;
    width: 100%;
    height: 24px;
  }

  .remark {
    color: var(--warn);
    font-size: 12px;
    white-space: nowrap;

    &.isMuted {
      color: var(--muted);
    }
  }

  mark {
    border-radius: 2px;
    background: none;
    color: inherit;
  }

  .before,
  .lost {
    background: var(--mark-difference);
    box-shadow: inset 0 -1px var(--bad);
  }

  .after {
    background: var(--good-soft);
    box-shadow: inset 0 -1px var(--good);
  }

  .guessed {
    background: var(--warn-soft);
    text-decoration: underline wavy var(--warn);
  }

  .left-out {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
