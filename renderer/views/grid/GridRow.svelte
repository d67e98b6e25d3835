<script lang="ts">
  import { hex } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import type { DocumentView } from '../../state/view.svelte';
  import { drawBytes, drawText } from './draw-row';
  import type { GridLayout } from './layout';
  import { textCells } from './text-cells';

  interface Props {
    view: DocumentView;
    layout: GridLayout;
    start: number;
    /** The byte that the keyboard is at, and the id that tells a screen reader so. */
    active: number;
    activeId: string;
  }

  /** Has the browser note when bytes are first painted, for the launch benchmark. */
  const TIMED = { elementtiming: 'bytes' };

  let { view, layout, start, active, activeId }: Props = $props();

  const end = $derived(Math.min(start + layout.bytesPerRow, view.size));
  const bytes = $derived(view.bytesIn(start, end));
  const activeIndex = $derived(active >= start && active < end ? active - start : -1);

  function announce(holder: HTMLElement): (() => void) | undefined {
    const cell = holder.children[activeIndex];
    const byte = bytes[activeIndex];
    if (!cell) return undefined;
    const character = visibleText(view.characterAt(active)?.text ?? '');
    cell.id = activeId;
    cell.ariaLabel = `${byte === undefined ? 'not read yet' : hex(byte, 2)} ${character}, offset ${active}`;
    return () => ['id', 'aria-label'].forEach((name) => cell.removeAttribute(name));
  }
</script>

<div class="grid-row" role="row">
  <span
    class="offset"
    class:current={active >= start && active < start + layout.bytesPerRow}
    role="rowheader"
  >
    {hex(start, layout.digits)}
  </span>
  <span class="bytes" {...TIMED} {@attach (holder) => drawBytes(holder, bytes, layout)} {@attach announce}
  ></span>
  <span class="characters" role="gridcell" {@attach (holder) => drawText(holder, textCells(view, start, end))}
  ></span>
</div>
