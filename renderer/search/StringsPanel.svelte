<script lang="ts">
  import { untrack } from 'svelte';
  import type { EncodingName } from '@app/encodings/catalogue';
  import { clamp, countOf, groupDigits } from '@app/numbers';
  import type { Params } from '@app/contract/protocol';
  import { DEFAULT_MIN_LENGTH, MAX_MIN_LENGTH, type FoundString } from '@app/search/strings/request';
  import { confirmCopy, confirmSave } from '../export/copying';
  import { Listing } from '../state/listing.svelte';
  import { settled } from '../state/settled.svelte';
  import { tasks } from '../state/tasks.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Callout from '../ui/Callout.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';
  import TextField from '../ui/TextField.svelte';
  import ResultList from './ResultList.svelte';

  let { view }: { view: DocumentView } = $props();

  let filter = $state('');
  let minLength = $state<number | null>(DEFAULT_MIN_LENGTH);
  let encoding = $state<EncodingName | null>(null);
  let current = $state.raw<FoundString | null>(null);

  const strings = new Listing<FoundString>();
  const params = settled((): Params<'strings.copy'> => ({
    source: view.whole,
    dataEncoding: view.diagnosis.chosen,
    encoding: encoding ?? 'any',
    minLength: clamp(Math.round(minLength ?? DEFAULT_MIN_LENGTH), 1, MAX_MIN_LENGTH),
    filter,
  }));

  function list(from: number): Promise<void> {
    return strings.fill(
      (signal, add) =>
        tasks.run(
          'Listing strings',
          'strings.list',
          { ...params.current, from },
          { signal, onUpdate: (found) => add(found.strings, found.count) },
        ),
      from > 0 ? 'continue' : 'clear',
    );
  }

  $effect(() => {
    void params.current;
    untrack(() => void list(0));
    return () => strings.stop();
  });

  async function save(): Promise<void> {
    confirmSave(await tasks.run('Saving', 'strings.save', params.current));
  }

  async function copy(): Promise<void> {
    confirmCopy(
      await tasks.run('Copying', 'strings.copy', params.current),
      strings.status === 'done' ? countOf(strings.count, 'string') : 'the strings',
      save,
    );
  }
</script>

<div class="stack form">
  <TextField label="Filter" initialFocus bind:value={filter} />
  <div class="options">
    <div class="labelled">
      <span class="caption">Encoding</span><EncodingSelect
        label="Strings in"
        bind:value={encoding}
        automatic="All likely ones"
      />
    </div>
    <label class="labelled">
      <span class="caption">Least length</span>
      <input class="field" type="number" min="1" max={MAX_MIN_LENGTH} bind:value={minLength} />
    </label>
  </div>
  {#if strings.error}<Callout tone="bad">{strings.error}</Callout>{/if}
</div>
<ResultList
  listing={strings}
  nouns={['string', 'strings']}
  {current}
  labelOf={(found) => found.encoding}
  onpick={(found) => view.jumpTo((current = found))}
>
  <button class="button quiet small" disabled={strings.count === 0} onclick={copy}>Copy</button>
  <button class="button quiet small" disabled={strings.count === 0} onclick={save}>Save…</button>
</ResultList>
{#if strings.status !== 'running' && strings.count > strings.items.length}
  <button class="button small more" onclick={() => list(strings.items.at(-1)!.offset + 1)}>
    List more than these {groupDigits(strings.items.length)}
  </button>
{/if}

<style>
  .form {
    padding: 10px 14px 12px;
  }

  .options {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 84px;
    gap: 8px;
  }

  .more {
    margin: 6px 14px;
  }
</style>
