<!-- JSON or markup, indented. Markup is only ever text here: no element is made from it. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { endOf } from '@app/bytes/places';
  import type { ByteRange } from '@app/bytes/source';
  import { describeSize, hex } from '@app/numbers';
  import type { Piece } from '@app/parts/preview/types';
  import { request } from '../../state/bridge';
  import type { DocumentView } from '../../state/view.svelte';
  import ToneIcon from '../../ui/ToneIcon.svelte';
  import { takeFocus } from '../focus';
  import { offsetDigits } from '../grid/layout';
  import { motionOf } from '../motion';
  import { ROW_HEIGHT } from '../wheel';
  import { colouredParts } from './colours';
  import Frame from './Frame.svelte';
  import PieceText from './PieceText.svelte';
  import { isTextSelected, keepTextUnselected } from './pointer';
  import type { Reading } from './reading';
  import { PreviewViewport, type ShownRow } from './viewport.svelte';

  const MAX_INDENT = 32;
  const SIDEWAYS = 240;

  /** Neither may change; key this component on them. */
  let { view, reading }: { view: DocumentView; reading: Reading } = $props();

  const id = $props.id();
  const viewport = untrack(() => new PreviewViewport(view, reading, ROW_HEIGHT));
  const { layout, fault } = $derived(reading.index);
  const faultAt = $derived(Math.min(fault?.offset ?? -1, view.size - 1));
  const digits = $derived(offsetDigits(view.size));
  const selected = $derived(view.selection.range);
  let tree: HTMLElement;

  const isValue = ({ kind }: Piece): boolean => ['string', 'number', 'literal', 'text'].includes(kind);
  const overlaps = ({ offset, length }: ByteRange): boolean =>
    selected !== undefined && offset < endOf(selected) && offset + length > selected.offset;

  function wholeOf({ offset, textEnd, fold, length }: ShownRow): ByteRange {
    return { offset, length: fold ? (fold.closer?.textEnd ?? offset + length) - offset : textEnd - offset };
  }

  /** A row alone stands for its value. */
  function pick(row: ShownRow, extend: boolean): void {
    viewport.select(wholeOf(row), extend);
    const value = !extend && !row.fold && row.pieces.find(isValue);
    if (value && value.length > 0) view.selection.set(value.offset, endOf(value));
  }

  function toggle(row: ShownRow): void {
    viewport.current = row.offset;
    view.selection.set(row.offset);
    viewport.queue(() => viewport.toggle(row));
  }

  async function sideways(row: ShownRow, isRight: boolean): Promise<void> {
    if (row.role === 'opens' && Boolean(row.fold) === isRight) return viewport.toggle(row);
    if (isRight || tree.scrollLeft > 0) return tree.scrollBy(isRight ? SIDEWAYS : -SIDEWAYS, 0);
    const parent = await viewport.parentOf(row);
    if (!parent) return;
    await viewport.show(parent);
    pick(parent, false);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const motion = motionOf(event);
    if (motion === 'left' || motion === 'right')
      viewport.move(motion, (row) => sideways(row, motion === 'right'));
    else if (motion) {
      const far = { 'row-start': 'start', 'row-end': 'end' } as const;
      viewport.move(far[motion as keyof typeof far] ?? motion, (row) => pick(row, shiftKey));
    } else if ((key === 'Enter' || key === ' ') && !ctrlKey && !metaKey)
      viewport.move('left', (row) => (row.role === 'opens' ? viewport.toggle(row) : pick(row, false)));
    else if (key === 'Escape' && selected) view.selection.set(view.selection.start);
    else return;
    getSelection()?.removeAllRanges();
    event.preventDefault();
  }

  function onclick(row: ShownRow, event: MouseEvent): void {
    if ((event.target as Element).closest('.toggle, .folded')) return toggle(row);
    if (isTextSelected()) return view.selection.set(row.offset);
    viewport.current = row.offset;
    pick(row, event.shiftKey);
  }
</script>

{#snippet pieces(list: Piece[])}
  {#each list as piece, index (index)}<span class={piece.kind} class:selected={overlaps(piece)}>
      {#each colouredParts(piece) as { look, text }, part (part)}<span class={look}>
          <PieceText {text} />
        </span>{/each}
    </span>{#if piece.omitted > 0}<span class="note">and {describeSize(piece.omitted)} more</span>{/if}{/each}
{/snippet}

<Frame {viewport}>
  <div
    class="outline"
    role="tree"
    tabindex="0"
    aria-label="{layout.format} outline"
    aria-busy={viewport.rows.length === 0}
    aria-activedescendant={viewport.currentRow && `${id}-${viewport.currentRow.offset}`}
    bind:this={tree}
    bind:clientHeight={null, (height) => (viewport.height = (height ?? 0) - 8)}
    {onkeydown}
    onmousedown={keepTextUnselected}
    oncontextmenu={() => request('menu.showContext', {})}
    {@attach takeFocus}
  >
    {#each viewport.rows as row (endOf(row))}
      {@const isFaulty = row.offset <= faultAt && faultAt < endOf(row)}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{row.offset}"
        class="line"
        class:current={viewport.isCurrent(row)}
        class:faulty={isFaulty}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-expanded={row.role === 'opens' ? !row.fold : undefined}
        aria-selected={viewport.isCurrent(row)}
        title={isFaulty ? fault?.message : undefined}
        onclick={(event) => onclick(row, event)}
      >
        <div class="gutter" aria-hidden="true">
          <span class="offset" style:width="{digits}ch">
            {#if isFaulty}<ToneIcon tone="warn" />{:else}{hex(row.offset, digits)}{/if}
          </span>
          <span class="sign" class:toggle={row.role === 'opens'}>
            {#if row.fold}<ChevronRight size={14} />
            {:else if row.role === 'opens'}<ChevronDown size={14} />{/if}
          </span>
        </div>
        <div class="content">
          <span class="indent">{'  '.repeat(Math.min(row.depth, MAX_INDENT))}</span>{@render pieces(
            row.pieces,
          )}{#if row.fold}<span class="note folded">… {describeSize(row.fold.length)}</span>{@render pieces(
              row.fold.closer?.pieces ?? [],
            )}{/if}
        </div>
      </div>
    {/each}
  </div>
  {#snippet summary()}
    <span class="clipped">
      {layout.format === 'HTML' || layout.format === 'SVG'
        ? `${layout.format}, shown as text. Nothing in it is run or fetched.`
        : `${layout.format}, indented. Values are shown as they are stored.`}
    </span>
  {/snippet}
</Frame>

<style>
  .outline {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(max-content, 1fr);
    align-content: start;
    min-width: 0;
    padding-top: 8px;
    overflow: auto hidden;
    contain: strict;
    outline: none;
    font: 13px/20px var(--mono);
    font-variant-ligatures: no-contextual;
  }

  .line {
    --row: var(--surface);
    display: flex;
    height: 20px;
    background: var(--row);
  }

  .current {
    --row: var(--panel);

    .outline:focus & .gutter {
      box-shadow: inset 2px 0 var(--accent);
      color: var(--text);
    }

    @media (forced-colors: active) {
      outline: 1px solid Highlight;
    }
  }

  .faulty {
    --row: var(--warn-soft);
  }

  .gutter {
    position: sticky;
    left: 0;
    display: flex;
    padding-left: 14px;
    background: var(--row);
    color: var(--muted);
    font-size: 12px;

    .sign {
      display: grid;
      place-items: center;
      width: 28px;
    }
  }

  .toggle:hover,
  .folded:hover {
    color: var(--accent);
    cursor: pointer;
  }

  .content {
    flex: 1;
    padding-right: 14px;
    white-space: pre;
    cursor: text;
    user-select: text;
  }

  .indent {
    padding: 2px 0;
    background: repeating-linear-gradient(to right, var(--line) 0 1px, transparent 1px 2ch);
  }

  .key,
  .tag {
    color: var(--accent);
  }

  .string,
  .value {
    color: var(--byte-space);
  }

  .number,
  .attribute {
    color: var(--byte-high);
  }

  .literal {
    color: var(--byte-control);
  }

  .content .sign,
  .comment {
    color: var(--muted);
  }

  .selected {
    padding: 1.5px 0;
    background: var(--selection);
  }

  .note {
    margin: 0 4px;
    padding: 1px 6px;
    border-radius: 4px;
    box-shadow: inset 0 0 0 1px var(--line-strong);
    color: var(--muted);
    font:
      11px system-ui,
      sans-serif;
  }
</style>
