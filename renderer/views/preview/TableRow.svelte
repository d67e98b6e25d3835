<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { endOf } from '@app/bytes/places';
  import type { ByteRange } from '@app/bytes/source';
  import { groupDigits } from '@app/numbers';
  import type { Piece, Row } from '@app/parts/preview/types';
  import { isCut, MAX_CHARACTERS, type Column } from './columns';
  import PieceText from './PieceText.svelte';

  interface Props {
    row: Row;
    columns: Column[];
    /** The columns in view. */
    from: number;
    to: number;
    /** The column that the keyboard is on, or -1. */
    current: number;
    currentId: string;
    selected: ByteRange | undefined;
    faultOf: (piece: Piece) => string | undefined;
    onpick: (column: number, event: MouseEvent) => void;
  }

  let { row, columns, from, to, current, currentId, selected, faultOf, onpick }: Props = $props();

  const isHeader = $derived(row.number === 0);
  const isFaulty = $derived(row.pieces.some(faultOf));
  const width = $derived(columns.at(-1)!.left + columns.at(-1)!.width);
  const shown = (text: string): string => text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
</script>

<div
  class="line"
  class:header={isHeader}
  role="row"
  aria-rowindex={row.number === null ? undefined : row.number + 1}
  style:width="calc(var(--gutter) + {width}px)"
>
  <div class="number" role={isHeader ? 'columnheader' : 'rowheader'} aria-colindex={1}>
    {#if isFaulty}<TriangleAlert size={13} aria-label="Has a faulty cell" />{/if}
    {#if isHeader}<span class="for-screen-readers">Row</span>{:else}{row.number === null
        ? '…'
        : groupDigits(row.number)}{/if}
  </div>
  <div class="gap" aria-hidden="true" style:width="{columns[from]!.left}px"></div>
  {#each columns.slice(from, to) as column, step (from + step)}
    {@const index = from + step}
    {@const piece = row.pieces[index]}
    {#if piece}
      {@const fault = faultOf(piece)}
      <div
        id={index === current ? currentId : undefined}
        class="cell"
        class:numeric={column.isNumeric}
        class:missing={piece.kind === 'missing'}
        class:current={index === current}
        role={isHeader ? 'columnheader' : 'gridcell'}
        aria-colindex={index + 2}
        aria-invalid={fault ? true : undefined}
        aria-selected={selected !== undefined &&
          piece.offset < endOf(selected) &&
          endOf(piece) > selected.offset}
        title={fault ?? (isCut(column) ? shown(piece.text) : undefined)}
        style:width="{column.width}px"
        onclick={(event) => onpick(index, event)}
      >
        <PieceText text={shown(piece.text)} />
      </div>
    {:else}
      <div class="cell" aria-hidden="true" style:width="{column.width}px"></div>
    {/if}
  {/each}
  <div class="gap" aria-hidden="true"></div>
</div>

<style>
  /* As cells of a table, they are copied with tabs between them. */
  .line {
    display: table;
    min-width: 100%;
    height: 24px;
    table-layout: fixed;

    > div {
      display: table-cell;
      border-bottom: 1px solid var(--line);
    }
  }

  .header {
    background: var(--panel);
    font-weight: 700;

    > div {
      border-color: var(--line-strong);
    }
  }

  .number {
    position: sticky;
    left: 0;
    z-index: 1;
    width: var(--gutter);
    padding-right: 10px;
    border-right: 1px solid var(--line);
    background: var(--panel);
    color: var(--muted);
    font-size: 12px;
    line-height: 20px;
    text-align: right;
    vertical-align: middle;

    :global(svg) {
      position: absolute;
      inset: 5px auto auto 9px;
      color: var(--warn);
    }
  }

  .cell {
    padding: 0 10px;
    overflow: hidden;
    border-right: 1px solid var(--line);
    line-height: 20px;
    text-overflow: ellipsis;
    vertical-align: middle;
    white-space: pre;
    user-select: text;
  }

  .numeric {
    text-align: right;
  }

  .missing::before {
    content: 'missing';
    color: var(--warn);
    font:
      italic 12px system-ui,
      sans-serif;
  }

  /* A corner, as a spreadsheet marks a cell, so that the colour is not alone. */
  [aria-invalid] {
    position: relative;
    background: var(--mark-finding);

    &::after {
      content: '';
      position: absolute;
      inset: 0 auto auto 0;
      width: 8px;
      height: 8px;
      background: var(--warn);
      clip-path: polygon(0 0, 100% 0, 0 100%);
      forced-color-adjust: none;
    }
  }

  [aria-selected='true'] {
    background: var(--selection);
  }

  :global(:focus) > .line .current {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
