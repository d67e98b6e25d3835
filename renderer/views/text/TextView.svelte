<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { clamp } from '@app/numbers';
  import { inTurn } from '../../editing/in-turn';
  import { erasureOf } from '../../editing/keys';
  import TextInput from '../../editing/TextInput.svelte';
  import { request } from '../../state/bridge';
  import { preferences } from '../../state/preferences.svelte';
  import type { DocumentView } from '../../state/view.svelte';
  import { dragSelection } from '../drag';
  import { takeFocus } from '../focus';
  import { offsetDigits } from '../grid/layout';
  import { marksIn } from '../marks';
  import { motionOf } from '../motion';
  import Scrollbar from '../Scrollbar.svelte';
  import { ROW_HEIGHT, wheelRows } from '../wheel';
  import type { Cell } from './rows';
  import { offsetAtPoint } from './runs';
  import TextLine from './TextLine.svelte';
  import { TextTyping } from './typing';
  import { TextViewport } from './viewport.svelte';

  /** `view` must not change; key this component on it. */
  let { view, children }: { view: DocumentView; children?: Snippet } = $props();

  const viewport = untrack(() => new TextViewport(view));
  const typing = untrack(() => new TextTyping(view, viewport));
  const { rows } = $derived(viewport);
  const { selection } = $derived(view);
  const start = $derived(rows[0]?.start ?? 0);
  const end = $derived(Math.min(rows.slice(0, viewport.wholeRows).at(-1)?.end ?? view.size, view.size));
  const marks = $derived(marksIn(view, start, rows.at(-1)?.end ?? 0));
  const caretRow = $derived(rows.find((row) => selection.head >= row.start && selection.head < row.end));

  let body = $state<HTMLElement>()!;

  function offsetAt({ clientX, clientY }: MouseEvent): number {
    const area = body.getBoundingClientRect();
    const index = clamp(Math.floor((clientY - area.top) / ROW_HEIGHT), 0, viewport.wholeRows - 1);
    const row = rows[index];
    if (!row) return view.size;
    const content = body.children[index]!.lastElementChild!.getBoundingClientRect();
    return offsetAtPoint(
      row,
      clamp(clientX, content.left + 1, content.right - 1),
      content.top + ROW_HEIGHT / 2,
    );
  }

  function onpointerdown(press: PointerEvent): void {
    if (press.button !== 0) return;
    selection.moveTo(offsetAt(press), press.shiftKey);
    dragSelection(
      press,
      body,
      (event) => selection.moveTo(offsetAt(event), true),
      (count) => viewport.scrollBy(count),
    );
  }

  function selectWord(): void {
    const cells = caretRow?.cells ?? [];
    const isOutside = ({ kind, text }: Cell): boolean => kind !== 'text' || /^[\s"',;<>()[\]{}]/.test(text);
    const before = cells.findLast((cell) => cell.offset < selection.head && isOutside(cell));
    const after = cells.find((cell) => cell.offset >= selection.head && isOutside(cell));
    if (caretRow)
      selection.set(before ? before.offset + before.length : caretRow.start, after?.offset ?? caretRow.end);
  }

  function onkeydown(event: KeyboardEvent): void {
    const motion = motionOf(event);
    const erasure = erasureOf(event);
    const { key, ctrlKey, metaKey, altKey, shiftKey, isComposing } = event;
    if (isComposing) return;
    if (motion) inTurn(view, () => viewport.move(motion, shiftKey));
    else if (erasure) typing.erase(erasure);
    else if (key === 'Enter' && !ctrlKey && !metaKey && !altKey) typing.endLine();
    else if (key === 'Escape' && selection.range) inTurn(view, () => selection.set(selection.head));
    else return;
    event.preventDefault();
  }
</script>

<div class="data-view" onwheel={wheelRows((count) => viewport.scrollBy(count))}>
  <div
    class="text-view"
    class:overwriting={!view.inserts}
    role="textbox"
    tabindex="0"
    aria-label="Text"
    aria-multiline="true"
    bind:this={body}
    bind:clientWidth={viewport.width}
    bind:clientHeight={viewport.height}
    {onpointerdown}
    {onkeydown}
    ondblclick={selectWord}
    oncontextmenu={() => request('menu.showContext', {})}
    {@attach takeFocus}
  >
    {#each rows as row, index (index)}
      <TextLine
        {row}
        {marks}
        caret={row === caretRow && !selection.range ? selection.head : null}
        digits={offsetDigits(view.size)}
        showInvisibles={preferences.current.showInvisibles}
      />
    {/each}
  </div>
  {#if body}<TextInput host={body} ontext={(text) => typing.type(text)} />{/if}
  <p class="for-screen-readers" aria-live="polite">{caretRow?.cells.map(({ text }) => text).join('')}</p>
  {@render children?.()}
  <Scrollbar
    position={end < view.size ? start : view.size}
    max={start > 0 || end < view.size ? view.size - (end - start) : 0}
    page={end - start}
    fineStep={Math.ceil((end - start) / viewport.wholeRows)}
    onscroll={(offset) => (view.top = offset >= view.size - (end - start) ? view.size : offset)}
  />
</div>

<style>
  .text-view {
    flex: 1;
    min-width: 0;
    margin-top: 8px;
    overflow: clip;
    contain: strict;
    outline: none;
    caret-color: transparent;
    font: 13px var(--mono);
    font-variant-ligatures: no-contextual;
  }
</style>
