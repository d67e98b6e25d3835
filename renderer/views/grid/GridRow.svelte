<script lang="ts" module>
  import { hex } from '@app/numbers';

  const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));
</script>

<script lang="ts">
  import { byteClassOf } from '@app/bytes/byte-class';
  import { visibleText } from '@app/visible-text';
  import type { DocumentView } from '../../state/view.svelte';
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

  let { view, layout, start, active, activeId }: Props = $props();

  const end = $derived(Math.min(start + layout.bytesPerRow, view.size));
  const bytes = $derived(Array.from({ length: end - start }, (_, index) => view.byteAt(start + index)));
  const activeIndex = $derived(active >= start && active < end ? active - start : -1);

  function spoken(byte: number | undefined): string {
    const character = visibleText(view.characterAt(active)?.text ?? '');
    return `${byte === undefined ? 'not read yet' : HEX_PAIRS[byte]} ${character}, offset ${active}`;
  }
</script>

<div class="grid-row" role="row">
  <span class="offset" class:current={activeIndex >= 0} role="rowheader">{hex(start, layout.digits)}</span>
  {#each bytes as byte, index (index)}
    {@const isActive = index === activeIndex}
    <span
      class="byte {byte === undefined ? 'pending' : byteClassOf(byte)}"
      class:group={layout.startsGroup(index)}
      role="gridcell"
      elementtiming={isActive ? 'cursor' : undefined}
      id={isActive ? activeId : undefined}
      aria-label={isActive ? spoken(byte) : undefined}
    >
      {byte === undefined ? '' : HEX_PAIRS[byte]}
    </span>
  {/each}
  <span class="characters" role="gridcell">
    {#each textCells(view, start, end) as { text, span, kind, named, joined }, index (index)}
      <span class={kind} class:named class:joined style:width="{span * layout.spacing.textCell}px">
        {text}
      </span>
    {/each}
  </span>
</div>
