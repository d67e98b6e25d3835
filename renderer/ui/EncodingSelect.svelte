<script lang="ts">
  import {
    ENCODING_GROUPS,
    ENCODING_NAMES,
    ENCODINGS,
    impliesBom,
    labelOf,
    type EncodingName,
  } from '@app/encodings/catalogue';

  interface Props {
    label: string;
    value: EncodingName | null;
    /** The name of the null choice, where there is one. */
    automatic?: string;
    /** Also offers the UTF-16 and UTF-32 whose byte order comes from a BOM. */
    withBomForms?: boolean;
  }

  let { label, value = $bindable(), automatic, withBomForms = false }: Props = $props();

  const offered = $derived(ENCODING_NAMES.filter((name) => withBomForms || !impliesBom(name)));
</script>

<select class="field" aria-label={label} bind:value={() => value ?? '', (name) => (value = name || null)}>
  {#if automatic}<option value="">{automatic}</option>{/if}
  {#each ENCODING_GROUPS as group (group)}
    <optgroup label={group}>
      {#each offered.filter((name) => ENCODINGS[name].group === group) as name (name)}
        <option value={name}>{labelOf(name)}</option>
      {/each}
    </optgroup>
  {/each}
</select>
