<script lang="ts" module>
  import type { ConvertRequest } from '@app/encodings/convert/request';

  export const TO_UTF8: ConvertRequest = {
    from: null,
    to: ['utf-8'],
    bom: 'auto',
    eol: 'keep',
    onError: 'fail',
  };
</script>

<script lang="ts">
  import { bomOf, isUnicode, unitSizeOf, type EncodingName } from '@app/encodings/catalogue';
  import Choice from '../ui/Choice.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';

  /** Without `detected`, the text is read already and nothing may be lost, so only how to write it is asked. */
  let { request = $bindable(), detected }: { request: ConvertRequest; detected?: string } = $props();

  const target = $derived(request.to[0]!);
  const targetLabel = $derived(detected ? 'To' : 'Save in');
  const fallsBack = $derived(request.to.length > 1);

  function setTarget(encoding: EncodingName, orUtf8: boolean): void {
    request.to = orUtf8 && !isUnicode(encoding) ? [encoding, 'utf-8'] : [encoding];
    if (!detected && !bomOf(encoding)) request.bom = 'strip';
    else if (!detected && unitSizeOf(encoding) > 1) request.bom = 'add';
  }
</script>

<div class="options">
  {#if detected}
    <div class="labelled">
      <span class="caption">From</span>
      <EncodingSelect label="From" bind:value={request.from} automatic={detected} withBomForms />
    </div>{/if}
  <div class="labelled">
    <span class="caption">{targetLabel}</span>
    <EncodingSelect
      label={targetLabel}
      bind:value={() => target, (chosen) => setTarget(chosen!, fallsBack)}
      withBomForms
    />
  </div>
  <Choice
    label="Byte order mark"
    bind:value={request.bom}
    options={{ auto: 'Only if needed', add: 'Add', strip: 'None' }}
  />
  <Choice label="Line ends" bind:value={request.eol} options={{ keep: 'Keep', lf: 'LF', crlf: 'CRLF' }} />
  {#if detected}
    <Choice
      label="If something would be lost"
      bind:value={request.onError}
      options={{ fail: 'Stop', replace: 'Replace it', skip: 'Leave it out' }}
    />
    <label class="row fallback" class:muted={isUnicode(target)}>
      <input
        type="checkbox"
        disabled={isUnicode(target)}
        bind:checked={() => fallsBack, (checked) => setTarget(target, checked)}
      />
      Only if everything fits; otherwise UTF-8
    </label>{/if}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: 1.35fr 1.1fr 1fr 0.7fr 1.25fr;
    gap: 8px 10px;
  }

  .fallback {
    grid-column: 2 / -1;
  }
</style>
