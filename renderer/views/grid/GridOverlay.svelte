<script lang="ts">
  // Drawn behind the rows, so that selecting and hovering redraw a few boxes and no bytes.
  import type { ByteRange } from '@app/bytes/source';
  import type { DocumentView } from '../../state/view.svelte';
  import { FieldsOnScreen } from '../fields.svelte';
  import { marksIn } from '../marks';
  import type { Box, Column, GridLayout } from './layout';

  const COLUMNS: Column[] = ['hex', 'text'];

  interface Props {
    view: DocumentView;
    layout: GridLayout;
    top: number;
    rows: number;
    hovered: number | null;
  }

  let { view, layout, top, rows, hovered }: Props = $props();

  const characterOrByte = (offset: number): ByteRange => view.characterAt(offset) ?? { offset, length: 1 };

  function boxes(range: ByteRange, kind: string, columns = COLUMNS): (Box & { kind: string })[] {
    return columns.flatMap((column) =>
      layout.boxesOf(range, column, top, rows).map((box) => ({ ...box, kind })),
    );
  }

  const fields = new FieldsOnScreen(() => view);
  const tinted = $derived(
    fields.within(top, top + rows * layout.bytesPerRow).flatMap(({ isOdd, ...range }) => {
      const kind = isOdd ? 'tint odd' : 'tint';
      return [...boxes(range, kind), ...boxes({ ...range, length: 1 }, 'field-start', ['hex'])];
    }),
  );

  const marked = $derived(
    marksIn(view, top, top + rows * layout.bytesPerRow).flatMap((mark) =>
      mark.length > 0 ? boxes(mark, mark.kind) : boxes({ ...mark, length: 1 }, 'gap'),
    ),
  );

  const pointers = $derived.by(() => {
    const hover = hovered === null ? [] : boxes(characterOrByte(hovered), 'hover');
    if (view.selection.range) return hover;
    const { start: cursor, isMidByte } = view.selection;
    const shape = view.inserts && !isMidByte ? 'cursor inserting' : 'cursor';
    const focused = `${shape} focused typing-here${isMidByte ? ' mid-byte' : ''}`;
    const kindFor = (column: Column): string => (column === view.column ? focused : shape);
    return [
      ...hover,
      ...boxes({ offset: cursor, length: 1 }, kindFor('hex'), ['hex']),
      ...boxes(characterOrByte(cursor), kindFor('text'), ['text']),
    ];
  });
</script>

<div class="overlay" aria-hidden="true">
  {#each [tinted, marked, pointers] as layer, depth (depth)}
    {#each layer as { kind, left, top, width }, index (index)}
      <div class={kind} style:left="{left}px" style:top="{top}px" style:width="{width}px"></div>
    {/each}
  {/each}
</div>

<style>
  .overlay div {
    position: absolute;
    height: 20px;

    @media (forced-colors: active) {
      outline: 1px solid Highlight;
    }
  }

  .overlay .tint {
    background: color-mix(in srgb, var(--accent) 9%, transparent);
    outline: none;

    &.odd {
      background: color-mix(in srgb, var(--good) 9%, transparent);
    }
  }

  /* So that fields are told apart without colour too. */
  .overlay .field-start {
    border-left: 1px solid var(--line-strong);
    outline: none;
  }

  .selection {
    background: var(--selection);
  }

  .finding {
    background: var(--mark-finding);
    box-shadow: inset 0 -1px var(--warn);
  }

  .changed {
    border-bottom: 2px dotted var(--byte-control);
    background: color-mix(in srgb, var(--byte-control) 13%, transparent);
  }

  /* A wedge where bytes were taken out. */
  .removed {
    background: linear-gradient(135deg, var(--byte-control) 5px, transparent 5.5px);
  }

  .match {
    border-radius: 3px;
    background: var(--mark-match);
  }

  .difference {
    background: var(--mark-difference);
    box-shadow: inset 0 -1px var(--bad);
  }

  /* Where the other side of a comparison has bytes that this one lacks. */
  .gap {
    box-shadow: inset 2px 0 var(--bad);
  }

  .bookmark {
    box-shadow: inset 0 -2px var(--good);
  }

  .hover {
    border-radius: 3px;
    background: var(--hover);
    box-shadow: inset 0 0 0 1px var(--line);
  }

  .cursor {
    border-radius: 3px;
    box-shadow: inset 0 0 0 1px var(--muted);
  }

  :global(:focus) .focused {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }

  /* A bar before the byte, where a box would say that it is about to be written over. */
  .inserting {
    border-radius: 0;
    box-shadow: inset 1px 0 var(--muted);
  }

  :global(:focus) .focused.inserting {
    background: none;
    box-shadow: inset 2px 0 var(--accent);
  }

  /* The second digit is next. */
  :global(:focus) .focused.mid-byte {
    background: linear-gradient(90deg, transparent 50%, color-mix(in srgb, var(--accent) 30%, transparent) 0);
  }
</style>
