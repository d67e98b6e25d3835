<script lang="ts">
  import { labelOf } from '@app/encodings/catalogue';
  import { codePointLabel, hexBytes } from '@app/numbers';
  import { copyValue } from '../export/copying';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Glyph from '../ui/Glyph.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import Section from '../ui/Section.svelte';

  const NOT_TEXT = {
    invalid: 'These bytes mean nothing in this encoding.',
    truncated: 'The data ends in the middle of this character.',
    escape: 'An escape sequence, which changes how the next bytes are read.',
  };

  let { view }: { view: DocumentView } = $props();

  const query = new Query(
    'text.character',
    () => view.encoding && { source: view.whole, encoding: view.encoding, offset: view.selection.cursor },
  );
  const character = $derived(query.value);

  const spellings = $derived.by(() => {
    if (!character || !view.encoding) return [];
    const here = { encoding: view.encoding, bytes: character.bytes };
    const unicode = [
      { encoding: 'utf-8', bytes: character.utf8 },
      { encoding: 'utf-16le', bytes: character.utf16le },
    ] as const;
    return [here, ...unicode.filter(({ encoding, bytes }) => encoding !== here.encoding && bytes.length > 0)];
  });
</script>

<QueryError {query} />
{#if character}
  <Section title="Character at the cursor">
    <div class="character">
      <div class="glyph"><Glyph text={character.kind === 'grapheme' ? character.text : '\ufffd'} /></div>
      <ul class="grow">
        {#if character.kind !== 'grapheme'}<li>{NOT_TEXT[character.kind]}</li>{/if}
        {#if character.sequenceName}<li class="name">{character.sequenceName}</li>{/if}
        {#each character.codePoints as { codePoint, name }, index (index)}
          <li><span class="mono">{codePointLabel(codePoint)}</span> <span class="name">{name}</span></li>
        {/each}
      </ul>
    </div>
    <dl>
      {#each spellings as { encoding, bytes } (encoding)}
        <dt class="caption">{labelOf(encoding)}</dt>
        <dd>
          <button class="mono" title="Copy" onclick={() => copyValue(hexBytes(bytes))}>
            {hexBytes(bytes)}
          </button>
        </dd>
      {/each}
    </dl>
  </Section>
{/if}

<style>
  .character {
    display: flex;
    align-items: center;
    gap: 12px;
  }

  .glyph {
    display: grid;
    flex: none;
    place-items: center;
    align-self: start;
    width: 48px;
    height: 48px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
    font-size: 26px;
  }

  ul {
    max-height: 160px;
    overflow: auto;
    user-select: text;
  }

  .name {
    color: var(--muted);
    font-size: 11px;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: 0 10px;
  }

  button {
    padding: 1px 4px;
    border-radius: 4px;

    &:hover {
      background: var(--hover);
    }
  }
</style>
