<script lang="ts">
  import Replace from '@lucide/svelte/icons/replace';
  import { labelOf } from '@app/encodings/catalogue';
  import { describeSize } from '@app/numbers';
  import { NUMBER_TYPES, type NumberType } from '@app/search/find/number';
  import { checkQuery, MAX_MATCH_SIZE } from '@app/search/find/query';
  import { isEnabled, runCommand } from '../commands/dispatch';
  import type { DocumentView } from '../state/view.svelte';
  import Choice from '../ui/Choice.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Stepper from '../ui/Stepper.svelte';
  import TextField from '../ui/TextField.svelte';
  import { focusDataView } from '../views/focus';
  import { findForm as form, usualEncoding } from './find-form.svelte';
  import ResultList from './ResultList.svelte';

  const KINDS = { text: 'Text', hex: 'Hex', number: 'Number', regex: 'Regex' };
  const EXAMPLES = { text: '', hex: '4D 5A ?? 0?', number: '1024, -5 or 0x400', regex: '\\d{4}-\\d\\d' };
  const HINTS = {
    text: undefined,
    hex: '? stands for any digit.',
    number: undefined,
    regex: `JavaScript syntax. A match can be up to ${describeSize(MAX_MATCH_SIZE)} long.`,
  };
  const REPLACEMENT_HINTS = {
    text: undefined,
    hex: 'Bytes in hex, or nothing to delete.',
    number: undefined,
    regex: '$1 is a group and $& the match; \\n is a line feed.',
  };
  const REPLACE_BUTTONS = [
    ['replace-next', 'Replace'],
    ['replace-all', 'Replace all'],
  ] as const;
  const TYPES = Object.fromEntries(NUMBER_TYPES.map((type) => [type, type])) as Record<NumberType, string>;

  let { view }: { view: DocumentView } = $props();

  const { search } = $derived(view);
  const query = $derived(form.queryFor(view.encoding));
  const problem = $derived(checkQuery(query));
  const isSearched = $derived(search.isFor(query));

  function find(direction: 1 | -1): void {
    if (form.pattern === '') search.clear();
    else if (isSearched && search.matches.status !== 'stopped') void search.step(direction);
    else if (!problem) void search.start(query);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') focusDataView();
    if (event.key !== 'Enter' || !event.shiftKey) return;
    event.preventDefault();
    find(-1);
  }

  function onReplacementKey(event: KeyboardEvent): void {
    if (
      event.key !== 'Enter' ||
      event.shiftKey ||
      event.isComposing ||
      !(event.target instanceof HTMLInputElement)
    )
      return;
    event.preventDefault();
    runCommand(event.ctrlKey || event.metaKey ? 'replace-all' : 'replace-next');
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    find(1);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<form class="stack" role="search" {onsubmit} {onkeydown}>
  <TextField
    label="Find"
    initialFocus
    bind:value={form.pattern}
    placeholder={EXAMPLES[form.kind]}
    hint={HINTS[form.kind]}
    error={form.pattern ? (problem ?? (isSearched ? search.matches.error : null)) : null}
  >
    <button class="button primary" disabled={form.pattern !== '' && problem !== null}>Find</button>
    <button
      type="button"
      class="icon-button"
      aria-label="Show Replace"
      title="Replace"
      aria-expanded={form.showsReplace}
      onclick={() => (form.showsReplace = !form.showsReplace)}
    >
      <Replace size={15} />
    </button>
  </TextField>
  {#if form.showsReplace}
    <!-- svelte-ignore a11y_no_static_element_interactions -->
    <div class="stack replace" onkeydown={onReplacementKey}>
      <TextField label="Replace with" bind:value={form.replacement} hint={REPLACEMENT_HINTS[form.kind]} />
      <div class="row">
        {#each REPLACE_BUTTONS as [command, label] (command)}
          <button
            type="button"
            class="button small"
            disabled={!isEnabled(command)}
            onclick={() => runCommand(command)}
          >
            {label}
          </button>
        {/each}
      </div>
    </div>
  {/if}
  <Segmented label="Find what" wide bind:value={form.kind} options={KINDS} />
  {#if form.kind === 'number'}
    <div class="pair">
      <Choice label="Type" bind:value={form.type} options={TYPES} />
      <Choice
        label="Byte order"
        bind:value={form.byteOrder}
        options={{ both: 'Either', little: 'Little-endian', big: 'Big-endian' }}
      />
    </div>
  {:else if form.kind !== 'hex'}
    {#if form.kind === 'regex' || !form.allEncodings}
      <EncodingSelect
        label="Find in"
        bind:value={form.encoding}
        automatic="In {labelOf(usualEncoding(view.encoding))}"
      />
    {/if}
    <div class="row checks">
      <label class="row"><input type="checkbox" bind:checked={form.matchCase} />Match case</label>
      {#if form.kind === 'text'}
        <label class="row">
          <input type="checkbox" bind:checked={form.allEncodings} />All likely encodings
        </label>
      {/if}
    </div>
  {/if}
</form>
<ResultList
  listing={search.matches}
  nouns={['match', 'matches']}
  current={search.current}
  labelOf={({ label }) => label}
  contextIn={view.whole}
  onpick={(match) => search.show(match)}
>
  <Stepper
    noun="match"
    disabled={search.matches.count === 0}
    onstep={(direction) => search.step(direction)}
  />
  <button class="button quiet small" onclick={() => search.clear()}>Clear</button>
</ResultList>

<style>
  form {
    padding: 10px 14px 12px;
  }

  .replace {
    gap: 6px;
  }

  [aria-expanded='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }

  .checks {
    flex-wrap: wrap;
    gap: 4px 14px;

    label {
      gap: 6px;
    }
  }
</style>
