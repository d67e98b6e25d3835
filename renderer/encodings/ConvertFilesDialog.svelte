<script lang="ts">
  import { untrack } from 'svelte';
  import { describeLosses } from '@app/encodings/convert/losses';
  import { describePlace } from '@app/encodings/faults';
  import { codePointLabel, countOf } from '@app/numbers';
  import type { Params } from '@app/contract/protocol';
  import type { FileResult } from '@app/contract/requests/convert';
  import { isolated, visibleText } from '@app/visible-text';
  import type { Tone } from '../state/notices.svelte';
  import { tasks } from '../state/tasks.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';
  import ConvertOptions, { TO_UTF8 } from './ConvertOptions.svelte';
  import { describeConversion, describeRivals, losesSomething } from './results';

  type Mode = Params<'convert.files'>['mode'];

  const LOST_SHOWN = 8;

  /** `onoverwritten` is told when files may have been converted in place. */
  let { names, onoverwritten }: { names: string[]; onoverwritten?: () => void } = $props();

  let request = $state({ ...TO_UTF8 });
  let outcomes = $state<{ tone: Tone; text: string }[]>([]);
  let phase = $state<'checking' | 'checked' | 'confirming' | 'writing' | 'written'>('checking');
  let controller: AbortController | undefined;

  function describe(file: FileResult, mode: Mode): { tone: Tone; text: string } {
    if ('error' in file)
      return { tone: 'bad', text: mode === 'check' ? file.error : `Not converted. ${file.error}` };
    const { result } = file;
    const { losses, conversion } = result;
    const rivals = describeRivals(result);
    const doubtful = losesSomething(result) || rivals;
    if (mode !== 'check') {
      return {
        tone: doubtful ? 'warn' : 'good',
        text: [`Converted: ${describeConversion(result)}.`, ...describeLosses(losses, conversion)].join(' '),
      };
    }
    const lost = losses.lost
      .slice(0, LOST_SHOWN)
      .map(({ codePoint }) => `${isolated(String.fromCodePoint(codePoint))} (${codePointLabel(codePoint)})`);
    const sentences = [
      `${describeConversion(result)}.`,
      losses.firstInvalid &&
        `${countOf(losses.invalidCount, 'invalid sequence')}, the first at ${describePlace(losses.firstInvalid)}.`,
      lost.length > 0 &&
        `Would lose ${lost.join(', ')}${losses.lost.length > LOST_SHOWN ? ' and more' : ''}.`,
      rivals,
    ];
    const stops = losesSomething(result) && conversion.onError === 'fail';
    return { tone: stops ? 'bad' : doubtful ? 'warn' : 'info', text: sentences.filter(Boolean).join(' ') };
  }

  async function run(mode: Mode): Promise<void> {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    phase = mode === 'check' ? 'checking' : 'writing';
    if (mode === 'check') outcomes = [];
    let wrote = mode !== 'check';
    try {
      const onUpdate = (file: FileResult): void => void (outcomes[file.index] = describe(file, mode));
      const params = { request: $state.snapshot(request), mode };
      wrote =
        (await tasks.run(wrote ? 'Converting' : 'Checking', 'convert.files', params, { signal, onUpdate })) &&
        wrote;
    } finally {
      if (mode === 'in-place') onoverwritten?.();
      if (!signal.aborted) phase = wrote ? 'written' : 'checked';
    }
  }

  $effect(() => {
    $state.snapshot(request);
    untrack(() => void run('check'));
    return () => controller?.abort();
  });
</script>

<Dialog title="Convert several files" subtitle={countOf(names.length, 'file')} width={840}>
  <fieldset disabled={phase === 'writing'}>
    <ConvertOptions bind:request detected="Detect for each" />
  </fieldset>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="files" tabindex="0" role="region" aria-label="Files">
    <table class="table">
      <thead><tr><th>File</th><th>Result</th></tr></thead>
      <tbody>
        {#each names as name, index (index)}
          {@const outcome = outcomes[index]}
          <tr>
            <td><bdi>{visibleText(name)}</bdi></td>
            <td>
              {#if outcome}<div class="outcome"><ToneIcon tone={outcome.tone} />{outcome.text}</div>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#snippet actions()}
    {#if phase === 'confirming'}
      <span>The files will be overwritten.</span>
      <button
        type="button"
        class="button"
        onclick={() => (phase = 'checked')}
        {@attach (button) => button.focus()}
      >
        Keep them
      </button>
      <button type="button" class="button primary" onclick={() => run('in-place')}>Overwrite</button>
    {:else}
      <button
        type="button"
        class="button"
        disabled={phase !== 'checked'}
        onclick={() => (phase = 'confirming')}
      >
        In place…
      </button>
      <button
        type="button"
        class="button primary"
        disabled={phase !== 'checked'}
        onclick={() => run('folder')}
      >
        Save in a folder…
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .files {
    height: 280px;
    overflow: auto;
  }

  td {
    overflow-wrap: anywhere;
    vertical-align: top;
    user-select: text;

    &:first-child {
      width: 28%;
    }
  }

  .outcome {
    display: flex;
    gap: 8px;
  }
</style>
