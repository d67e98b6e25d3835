<script lang="ts">
  import { describeSize } from '@app/numbers';
  import { formatStep } from '@app/steps/recipe';
  import { describeChange } from '@app/steps/size-change';
  import { visibleText } from '@app/visible-text';
  import type { Tab } from '../state/tab.svelte';
  import { editStep } from './applying';

  const DRAG_TYPE = 'application/x-hexplain-step';

  let { tab, index }: { tab: Tab; index: number } = $props();

  const { pipeline } = $derived(tab);
  const { step, enabled } = $derived(pipeline.entries[index]!);
  const stage = $derived(pipeline.stages[index]);
  const failed = $derived(Boolean(stage?.failure) || pipeline.mismatch?.index === index);
  const doubtful = $derived(stage?.notes.some(({ kind }) => kind === 'unverified' || kind === 'limit'));

  const outcome = $derived.by(() => {
    if (!enabled) return 'off';
    if (failed) return stage?.failure?.kind === 'cancelled' ? 'cancelled' : 'failed';
    if (!stage?.view) return stage?.input ? 'running…' : 'waiting';
    const unverified = stage.notes.some(({ kind }) => kind === 'unverified') ? ', unverified' : '';
    return (
      `${describeSize(stage.view.size)} ${describeChange(stage.input!.size, stage.view.size)}`.trim() +
      unverified
    );
  });

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Delete' || key === 'Backspace') pipeline.remove(index);
  }

  function ondrop(event: DragEvent): void {
    const from = event.dataTransfer?.getData(DRAG_TYPE);
    if (from && Number(from) !== index) pipeline.move(Number(from), index);
  }
</script>

<button
  class="chip"
  class:failed
  class:doubtful
  class:off={!enabled}
  aria-pressed={pipeline.selected === index}
  title={visibleText(formatStep(step))}
  draggable="true"
  onclick={() => (pipeline.selected = index)}
  ondblclick={() => Object.keys(step.args).length > 0 && editStep(tab, index)}
  ondragstart={(event) => event.dataTransfer?.setData(DRAG_TYPE, String(index))}
  ondragover={(event) => event.dataTransfer?.types.includes(DRAG_TYPE) && event.preventDefault()}
  {ondrop}
  {onkeydown}
>
  <span class="mono clipped">{visibleText(formatStep(step))}</span>
  <span class="caption">{outcome}</span>
</button>

<style>
  .off {
    border-style: dashed;

    .mono {
      color: var(--muted);
      text-decoration: line-through;
    }
  }

  .chip.doubtful {
    border-color: var(--warn);
    background: var(--warn-soft);
  }

  .chip.failed {
    border-color: var(--bad);
    background: var(--bad-soft);
  }
</style>
