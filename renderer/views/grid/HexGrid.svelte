<script lang="ts">
  import './grid.css';
  import { untrack, type Snippet } from 'svelte';
  import { labelOf } from '@app/encodings/catalogue';
  import { clamp, hex } from '@app/numbers';
  import { request } from '../../state/bridge';
  import type { DocumentView } from '../../state/view.svelte';
  import { dragSelection } from '../drag';
  import { takeFocus } from '../focus';
  import { motionOf, type Motion } from '../motion';
  import Scrollbar from '../Scrollbar.svelte';
  import { ROW_HEIGHT, wheelRows } from '../wheel';
  import GridOverlay from './GridOverlay.svelte';
  import GridRow from './GridRow.svelte';
  import { GridViewport } from './viewport.svelte';

  /** Less movement than this is a click, not a drag. */
  const DRAG_THRESHOLD = 4;

  interface Props {
    /** Must not change; key the grid on it. */
    view: DocumentView;
    /** Fits the rows to the width, whatever length the user prefers. */
    fitted?: boolean;
    /** Beside the scrollbar. */
    children?: Snippet;
  }

  let { view, fitted = false, children }: Props = $props();

  const viewport = untrack(() => new GridViewport(view, fitted));
  const { layout, top, rows } = $derived(viewport);
  const { selection } = $derived(view);
  const active = $derived(
    selection.head > selection.anchor ? selection.head - 1 : Math.min(selection.head, view.size - 1),
  );
  const activeId = $derived(`byte-${view.document.id}-${active}`);
  const activeIsDrawn = $derived(active >= top && active < top + rows * layout.bytesPerRow);

  let body: HTMLElement;
  let hovered = $state<number | null>(null);

  function offsetAt({ clientX, clientY }: MouseEvent, column = view.column): number {
    const area = body.getBoundingClientRect();
    const row = clamp(Math.floor((clientY - area.top) / ROW_HEIGHT), 0, viewport.wholeRows);
    return (viewport.row + row) * layout.bytesPerRow + layout.indexAt(column, clientX - area.left);
  }

  const columnAt = ({ clientX }: MouseEvent): 'hex' | 'text' =>
    layout.columnAt(clientX - body.getBoundingClientRect().left);

  function selectBetween(one: number, other: number): void {
    const [first, last] = [Math.min(one, other), Math.max(one, other)].map(
      (offset) => (view.column === 'text' && view.characterAt(offset)) || { offset, length: 1 },
    );
    const ends = [first!.offset, last!.offset + last!.length];
    selection.set(...((other < one ? ends.reverse() : ends) as [number, number]));
  }

  function onpointerdown(press: PointerEvent): void {
    if (press.button !== 0) return;
    view.column = columnAt(press);
    const pressed = Math.min(offsetAt(press), view.size - 1);
    const origin = press.shiftKey ? selection.anchor - Number(selection.anchor > selection.head) : pressed;
    let dragging = press.shiftKey;
    const extendTo = (event: PointerEvent): void => {
      dragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= DRAG_THRESHOLD;
      if (dragging) selectBetween(origin, Math.min(offsetAt(event), view.size - 1));
      else selection.set(pressed);
    };
    extendTo(press);
    dragSelection(press, body, extendTo, (count) => viewport.scrollBy(count));
  }

  function hover(event: PointerEvent): void {
    const offset = offsetAt(event, columnAt(event));
    hovered = offset < view.size && !event.buttons ? offset : null;
  }

  function targetOf(motion: Motion, extend: boolean): number {
    const perRow = layout.bytesPerRow;
    const from = extend ? selection.head : active;
    const rowStart = active - (active % perRow);
    const characterAt = (offset: number): ReturnType<DocumentView['characterAt']> =>
      view.column === 'text' ? view.characterAt(offset) : undefined;
    const here = characterAt(from);
    return {
      left: characterAt((here?.offset ?? from) - 1)?.offset ?? from - 1,
      right: here ? here.offset + here.length : from + 1,
      up: from >= perRow || extend ? from - perRow : from,
      down: from + perRow,
      'page-up': from - viewport.wholeRows * perRow,
      'page-down': from + viewport.wholeRows * perRow,
      'row-start': rowStart,
      'row-end': rowStart + perRow - Number(!extend),
      start: 0,
      end: view.size,
    }[motion];
  }

  function onkeydown(event: KeyboardEvent): void {
    const motion = motionOf(event);
    // Tab visits the text column on its way out of the grid.
    const switchesColumn =
      event.key === 'Tab' && !event.ctrlKey && view.column === (event.shiftKey ? 'text' : 'hex');
    if (switchesColumn) view.column = event.shiftKey ? 'hex' : 'text';
    else if (event.key === 'Escape' && selection.range) selection.set(active);
    else if (motion) move(motion, event.shiftKey);
    else return;
    event.preventDefault();
  }

  function move(motion: Motion, extend: boolean): void {
    selection.moveTo(Math.min(targetOf(motion, extend), view.size - Number(!extend)), extend);
    if (motion.startsWith('page'))
      viewport.scrollBy(motion === 'page-up' ? -viewport.wholeRows : viewport.wholeRows);
    viewport.reveal(active);
  }
</script>

<div class="data-view" onwheel={wheelRows((count) => viewport.scrollBy(count))}>
  <div
    class="grid"
    role="grid"
    tabindex="0"
    aria-label="Bytes"
    aria-readonly="true"
    aria-rowcount={-1}
    aria-activedescendant={activeIsDrawn ? activeId : undefined}
    style:--hex-left="{layout.hexLeft}px"
    style:--text-left="{layout.textLeft}px"
    style:--hex-cell="{layout.spacing.hexCell}px"
    style:--text-cell="{layout.spacing.textCell}px"
    style:--gap="{layout.spacing.gap}px"
    bind:clientWidth={viewport.width}
    {onkeydown}
    oncontextmenu={() => request('menu.showContext', {})}
    {@attach takeFocus}
  >
    <div class="header" role="rowgroup" style:min-width="{layout.width}px">
      <div class="grid-row" role="row">
        <span class="offset" role="columnheader">Offset</span>
        <span class="bytes">
          {#each { length: layout.bytesPerRow }, index (index)}<span
              class="byte"
              class:group={layout.startsGroup(index)}
              class:current={index === active % layout.bytesPerRow}
              role="columnheader"
            >
              {hex(index, 2)}
            </span>{/each}
        </span>
        <span class="characters" role="columnheader">{labelOf(view.encoding ?? 'ascii')}</span>
      </div>
    </div>
    <div
      class="body"
      role="rowgroup"
      style:min-width="{layout.width}px"
      bind:this={body}
      bind:clientHeight={viewport.height}
      {onpointerdown}
      onpointermove={hover}
      onpointerleave={() => (hovered = null)}
    >
      <GridOverlay {view} {layout} {top} {rows} {hovered} />
      {#each { length: rows }, index (index)}
        <GridRow {view} {layout} start={top + index * layout.bytesPerRow} {active} {activeId} />
      {/each}
    </div>
  </div>
  {@render children?.()}
  <Scrollbar
    position={viewport.row}
    max={viewport.maxRow}
    page={viewport.wholeRows}
    fineStep={1}
    onscroll={(row) => viewport.scrollTo(row)}
  />
</div>

<style>
  .grid {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow: auto hidden;
    outline: none;
    font: 13px var(--mono);
    font-variant-ligatures: none;
  }

  .header {
    padding: 5px 0 3px;
    color: var(--muted);

    span {
      font-size: 11px;
    }
  }

  .grid:focus-visible .header {
    box-shadow: inset 0 -1px var(--accent-soft);
  }

  .body {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: clip;
    contain: strict;
  }
</style>
