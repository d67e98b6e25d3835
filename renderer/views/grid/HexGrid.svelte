<script lang="ts">
  import './grid.css';
  import { untrack, type Snippet } from 'svelte';
  import type { ByteRange } from '@app/bytes/source';
  import { labelOf } from '@app/encodings/catalogue';
  import { clamp, hex } from '@app/numbers';
  import { inTurn } from '../../editing/in-turn';
  import { characterOf, digitOf, erasureOf } from '../../editing/keys';
  import TextInput from '../../editing/TextInput.svelte';
  import { Typist } from '../../editing/typist';
  import { IS_MAC, request } from '../../state/bridge';
  import { notices } from '../../state/notices.svelte';
  import type { DocumentView } from '../../state/view.svelte';
  import { dragSelection } from '../drag';
  import { takeFocus } from '../focus';
  import { motionOf, type Motion } from '../motion';
  import Scrollbar from '../Scrollbar.svelte';
  import { ROW_HEIGHT, wheelRows } from '../wheel';
  import GridOverlay from './GridOverlay.svelte';
  import GridRow from './GridRow.svelte';
  import type { Column } from './layout';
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
  const active = $derived(selection.head > selection.anchor ? selection.head - 1 : selection.head);
  const id = $props.id();
  const activeId = $derived(`${id}-${active}`);
  const activeIsDrawn = $derived(
    active >= top && active < Math.min(view.size, top + rows * layout.bytesPerRow),
  );

  const typist = untrack(
    () =>
      new Typist(view, {
        placeFor: () => ({
          offset: selection.start,
          remove: view.inserts ? (selection.range?.length ?? 0) : 'overwrite',
        }),
        revealCursor: () => viewport.reveal(active),
      }),
  );

  let grid = $state<HTMLElement>();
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
      else selection.set(offsetAt(press) === view.size ? view.size : pressed);
    };
    extendTo(press);
    dragSelection(press, body, extendTo, (count) => viewport.scrollBy(count));
  }

  function hover(event: PointerEvent): void {
    const offset = offsetAt(event, columnAt(event));
    hovered = offset < view.size && !event.buttons ? offset : null;
  }

  function targetOf(motion: Motion, extend: boolean, column: Column): number {
    const perRow = layout.bytesPerRow;
    const from = extend ? selection.head : active;
    const rowStart = active - (active % perRow);
    const characterAt = (offset: number): ReturnType<DocumentView['characterAt']> =>
      column === 'text' ? view.characterAt(offset) : undefined;
    const here = characterAt(from);
    return {
      left: characterAt((here?.offset ?? from) - 1)?.offset ?? from - Number(!selection.isMidByte || extend),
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
    const { column } = view;
    // Tab visits the text column on its way out of the grid.
    const switchesColumn =
      event.key === 'Tab' && !event.ctrlKey && view.column === (event.shiftKey ? 'text' : 'hex');
    const erasure = erasureOf(event);
    if (event.isComposing) return;
    if (switchesColumn) switchColumn();
    else if (event.key === 'Escape' && selection.range) inTurn(view, () => selection.set(active));
    else if (motion) inTurn(view, () => move(motion, event.shiftKey, column));
    else if (erasure) typist.erase(erasure, () => beside(erasure, column));
    else if (column === 'hex' && characterOf(event, IS_MAC)) typeDigit(digitOf(event));
    else return;
    event.preventDefault();
  }

  function switchColumn(): void {
    view.column = view.column === 'hex' ? 'text' : 'hex';
    inTurn(view, () => void (selection.isMidByte = false));
  }

  function typeDigit(digit: number | null): void {
    if (digit !== null) return typist.digit(digit);
    notices.show({
      tone: 'info',
      message: 'The hex column takes 0 to 9 and A to F. Press Tab to type text.',
    });
  }

  /** The byte or character that Backspace or Delete takes. */
  function beside(direction: -1 | 1, column: Column): ByteRange | null {
    const offset = selection.head + Math.min(0, direction);
    if (offset < 0 || offset >= view.size) return null;
    return (column === 'text' && view.characterAt(offset)) || { offset, length: 1 };
  }

  function move(motion: Motion, extend: boolean, column: Column): void {
    // After the last byte is where typing appends.
    const mayPassEnd = extend || view.inserts || motion === 'right';
    selection.moveTo(Math.min(targetOf(motion, extend, column), view.size - Number(!mayPassEnd)), extend);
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
    aria-rowcount={-1}
    aria-activedescendant={activeIsDrawn ? activeId : undefined}
    style:--hex-left="{layout.hexLeft}px"
    style:--text-left="{layout.textLeft}px"
    style:--hex-cell="{layout.spacing.hexCell}px"
    style:--text-cell="{layout.spacing.textCell}px"
    style:--gap="{layout.spacing.gap}px"
    bind:this={grid}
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
  {#if grid && view.column === 'text'}<TextInput host={grid} ontext={(text) => typist.text(text)} />{/if}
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
    caret-color: transparent;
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
