<script lang="ts">
  import { FORMAT_NAMES, FORMATS } from '@app/formats/export-catalogue';
  import { MAX_CLIPBOARD_BYTES } from '@app/limits';
  import { countOf, describeSize, KIB } from '@app/numbers';
  import { dialogs } from '../state/dialogs.svelte';
  import { preferences } from '../state/preferences.svelte';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { copyAs, saveAs } from './copying';

  const USUAL_WIDTH = 80;

  let { view }: { view: DocumentView } = $props();

  let format = $state(preferences.current.exportFormat);
  const canWrap = $derived(FORMATS[format].defaultWrap !== null);
  const wrap = $derived(
    canWrap ? (preferences.current.exportWraps[format] ?? FORMATS[format].defaultWrap ?? 0) : 0,
  );
  const literal = $derived({ source: view.target, format, wrap });

  const preview = new Query('export.preview', () => literal);
  const measured = new Query(
    'export.measure',
    () => (preview.fresh?.size === null ? literal : null),
    'Counting',
  );
  const size = $derived(preview.value?.size ?? measured.fresh);
  const tooLarge = $derived((size ?? view.targetSize) > MAX_CLIPBOARD_BYTES);

  function setWrap(width: number): void {
    if (!Number.isSafeInteger(width) || width < 0) return;
    preferences.set({ exportWraps: { ...preferences.current.exportWraps, [format]: width } });
  }

  function finish(action: typeof copyAs): void {
    void action(view, format);
    dialogs.close();
  }
</script>

<Dialog
  title="Export {view.target.range ? 'the selection' : 'everything'}"
  subtitle={countOf(view.targetSize, 'byte')}
  width={880}
  onsubmit={() => finish(tooLarge ? saveAs : copyAs)}
>
  <div class="layout">
    <div class="formats" role="radiogroup" aria-label="Format">
      {#each ['SQL', 'Plain', 'Code'] as group (group)}
        <div class={group}>
          <h3 class="heading">{group}</h3>
          {#each FORMAT_NAMES.filter((name) => FORMATS[name].group === group) as name (name)}
            <label class="choice as-radio">
              <input
                type="radio"
                name="format"
                value={name}
                bind:group={format}
                data-initial-focus={name === format}
              />
              {FORMATS[name].label}
            </label>
          {/each}
        </div>
      {/each}
    </div>
    <div class="stack grow">
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <pre
        class="well sample"
        class:wrapped={wrap > 0 || format === 'hexdump'}
        tabindex="0"
        role="region"
        aria-label="Preview">{preview.value
          ?.text}{#if preview.value && (size ?? Infinity) > preview.value.text.length}…{/if}</pre>
      {#if preview.error ?? measured.error}
        <Callout tone="bad">{preview.error ?? measured.error}</Callout>
      {:else if tooLarge}
        <Callout tone="warn">
          The clipboard takes {describeSize(MAX_CLIPBOARD_BYTES)}. Save this to a file instead.
        </Callout>
      {/if}
      {#if preview.value?.warning}<Callout tone="warn">{preview.value.warning}</Callout>{/if}
      <div class="row">
        <label class="row">
          <input
            type="checkbox"
            disabled={!canWrap}
            checked={wrap > 0}
            onchange={(event) => setWrap(event.currentTarget.checked ? USUAL_WIDTH : 0)}
          />
          Wrap lines at
        </label>
        <input
          class="field width"
          type="number"
          min="1"
          aria-label="Characters on a line"
          disabled={wrap === 0}
          value={wrap || USUAL_WIDTH}
          oninput={(event) => setWrap(event.currentTarget.valueAsNumber || NaN)}
        />
        <output class="grow muted" aria-label="Output size">
          {#if size === undefined}
            Counting…
          {:else}
            {countOf(size, 'character')}{size >= KIB ? ` (${describeSize(size)})` : ''}
          {/if}
        </output>
      </div>
    </div>
  </div>
  {#snippet actions()}
    <button type="button" class="button" class:primary={tooLarge} onclick={() => finish(saveAs)}>
      Save to file…
    </button>
    <button class="button" class:primary={!tooLarge} disabled={tooLarge}>Copy</button>
  {/snippet}
</Dialog>

<style>
  .layout {
    display: flex;
    gap: 16px;
    height: 390px;
  }

  .formats {
    display: grid;
    grid-template-columns: 150px 124px;
    gap: 10px 4px;
    align-content: start;
    margin-left: -8px;
  }

  .Code {
    grid-area: 1 / 2 / 3;
  }

  h3 {
    padding: 0 8px 4px;
  }

  pre {
    flex: 1;
    word-break: break-all;

    &.wrapped {
      white-space: pre;
      tab-size: 4;
    }
  }

  .width {
    width: 72px;
  }

  output {
    text-align: end;
  }
</style>
