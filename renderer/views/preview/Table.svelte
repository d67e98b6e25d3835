<script lang="ts">
  import { untrack } from 'svelte';
  import { endOf } from '@app/bytes/places';
  import { clamp, countOf, groupDigits } from '@app/numbers';
  import { MAX_COLUMNS, type Piece, type Row } from '@app/parts/preview/types';
  import { visibleText } from '@app/visible-text';
  import { shortcutsMeant } from '../../commands/keys';
  import { copyValue } from '../../export/copying';
  import { IS_MAC, request } from '../../state/bridge';
  import { overlapping } from '../../state/ranges';
  import type { DocumentView } from '../../state/view.svelte';
  import StoredOrder from '../../ui/StoredOrder.svelte';
  import ToneIcon from '../../ui/ToneIcon.svelte';
  import { takeFocus } from '../focus';
  import { motionOf } from '../motion';
  import { fitColumns, type Column } from './columns';
  import Frame from './Frame.svelte';
  import { isTextSelected, keepTextUnselected } from './pointer';
  import type { Reading } from './reading';
  import TableRow from './TableRow.svelte';
  import { PreviewViewport } from './viewport.svelte';

  const ROW = 24;
  const DIGIT_WIDTH = 7.3;
  const GUTTER_PADDING = 40;
  const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

  /** Neither may change; key this component on them. */
  let { view, reading }: { view: DocumentView; reading: Reading } = $props();

  const id = $props.id();
  const viewport = untrack(() => new PreviewViewport(view, reading, ROW));
  const { index } = $derived(reading);
  const table = $derived(index.layout.table!);
  const rows = $derived(viewport.header ? [viewport.header, ...viewport.rows] : []);
  let grid: HTMLElement;
  let width = $state(innerWidth);
  let scrollLeft = $state(0);
  let column = $state(0);

  let fitted: Column[] = [];
  let measured: Row[] = [];
  const columns = $derived.by(() => {
    const fresh = rows.filter((row) => !measured.includes(row));
    measured = rows;
    return (fitted = fitColumns(fitted, fresh));
  });
  // Until the rows are counted, there is room for as many as the first ones suggest.
  const greatest = $derived(
    Math.max(
      index.total ?? Math.floor(view.size / (viewport.rows[0]?.length ?? view.size)),
      rows.at(-1)?.number ?? 0,
    ),
  );
  let widest = 0;
  const gutter = $derived.by(() => {
    widest = Math.max(widest, Math.ceil(groupDigits(greatest).length * DIGIT_WIDTH) + GUTTER_PADDING);
    return widest;
  });
  const from = $derived(
    Math.max(
      0,
      columns.findLastIndex(({ left }) => left <= scrollLeft),
    ),
  );
  const to = $derived(columns.findLastIndex(({ left }) => left < scrollLeft + width) + 1);

  const columnIn = (row: Row): number => Math.min(column, row.pieces.length - 1);
  const cell = $derived(viewport.currentRow?.pieces[columnIn(viewport.currentRow)]);
  const isCellDrawn = $derived(
    cell && columnIn(viewport.currentRow!) >= from && columnIn(viewport.currentRow!) < to,
  );
  const lost = $derived(
    view.diagnosis.markedFindings.find(({ kind }) => kind === 'lost-characters')?.places ?? [],
  );

  const extent = $derived.by(() => {
    const { total, reached } = index;
    return [
      total === null
        ? `Counting rows… ${Math.floor((100 * reached) / view.size)}%`
        : countOf(total - 1, 'row'),
      countOf(table.columns, 'column') +
        (table.columns > MAX_COLUMNS ? ` of which ${groupDigits(MAX_COLUMNS)} are shown` : ''),
      `separated by ${SEPARATORS[table.separator]}`,
    ].join(', ');
  });

  /** Only the diagnosis can tell a question mark that was a letter from one that was meant. */
  function faultOf(piece: Piece): string | undefined {
    const isLost = piece.text.includes('?') && overlapping(lost, piece.offset, endOf(piece)).length > 0;
    return (
      piece.fault ?? (isLost ? 'Characters were lost, and question marks stand in their place.' : undefined)
    );
  }

  function showColumn(row: Row): void {
    const { left, width: own } = columns[columnIn(row)]!;
    grid.scrollLeft = Math.min(left, Math.max(grid.scrollLeft, left + own + gutter - width));
  }

  function pick(row: Row, extend: boolean): void {
    viewport.select(row.pieces[columnIn(row)]!, extend);
    showColumn(row);
  }

  viewport.onreveal = (row, offset) => {
    column = Math.max(
      0,
      row.pieces.findLastIndex((piece) => piece.offset <= offset && piece.kind === 'cell'),
    );
    showColumn(row);
  };

  /** One cell is copied as it reads, without the doubling of its quotes. */
  function isOneWholeCell(): boolean {
    const { start, range } = view.selection;
    const isAlone = start === cell?.offset && (range?.length ?? 0) === cell.length;
    return isAlone && cell!.omitted === 0 && cell!.text.isWellFormed() && !isTextSelected();
  }

  function onkeydown(event: KeyboardEvent): void {
    const motion = motionOf(event);
    if (motion) {
      viewport.move(motion, (row) => {
        const step = { left: -1, right: 1, 'row-start': -Infinity, 'row-end': Infinity }[motion as string];
        if (step) column = clamp(columnIn(row) + step, 0, row.pieces.length - 1);
        pick(row, event.shiftKey);
      });
    } else if (shortcutsMeant(event, IS_MAC).includes(IS_MAC ? 'Cmd+C' : 'Ctrl+C') && isOneWholeCell())
      void copyValue(cell!.text, 'the cell.');
    else if (event.key === 'Escape' && view.selection.range) view.selection.set(view.selection.start);
    else return;
    getSelection()?.removeAllRanges();
    event.preventDefault();
  }

  function onpick(row: Row, picked: number, { shiftKey }: MouseEvent): void {
    [viewport.current, column] = [row.offset, picked];
    if (isTextSelected()) view.selection.set(row.pieces[picked]!.offset);
    else pick(row, shiftKey);
  }
</script>

<Frame {viewport}>
  <div class="stacked">
    {#if table.preamble}
      <p class="preamble mono muted">
        <StoredOrder
          text={table.preamble
            .split(/[\r\n]+/)
            .map(visibleText)
            .join('\n')}
        />
      </p>
    {/if}
    <div
      class="grid"
      role="grid"
      tabindex="0"
      aria-label="Table"
      aria-readonly="true"
      aria-busy={rows.length === 0}
      aria-rowcount={index.total ?? -1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={isCellDrawn ? `${id}-current` : undefined}
      style:--gutter="{gutter}px"
      bind:this={grid}
      bind:clientWidth={width}
      bind:clientHeight={null, (height) => (viewport.height = (height ?? 0) - ROW)}
      {onkeydown}
      onscroll={() => (scrollLeft = grid.scrollLeft)}
      onmousedown={keepTextUnselected}
      oncontextmenu={() => request('menu.showContext', {})}
      {@attach takeFocus}
    >
      {#each rows as row (endOf(row))}
        <TableRow
          {row}
          {columns}
          {from}
          {to}
          current={viewport.isCurrent(row) ? columnIn(row) : -1}
          currentId="{id}-current"
          selected={view.selection.range}
          {faultOf}
          onpick={(picked, event) => onpick(row, picked, event)}
        />
      {/each}
    </div>
  </div>
  {#snippet summary()}
    {@const fault = cell && faultOf(cell)}
    {#if fault}
      <span class="row fault" title={fault}>
        <ToneIcon tone="warn" /><span class="clipped">{fault}</span>
      </span>
    {:else}
      <span class="clipped">{extent}</span>
    {/if}
  {/snippet}
</Frame>

<style>
  .stacked {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .preamble {
    padding: 6px 14px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
    white-space: pre;
    user-select: text;
  }

  .grid {
    flex: 1;
    overflow: auto hidden;
    contain: strict;
    outline: none;
    font: 13px/23px var(--mono);
    font-variant-ligatures: no-contextual;
  }

  .fault {
    gap: 6px;
    min-width: 0;
    color: var(--text);
    user-select: text;
  }
</style>
