<script lang="ts">
  import { HASH_NAMES, HASHES } from '@app/hashes/catalogue';
  import { formatDigest, parseDigest, type DigestStyle } from '@app/hashes/digest-text';
  import { countOf } from '@app/numbers';
  import { copyValue } from '../export/copying';
  import { attempt } from '../state/attempt';
  import { Query } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { applyFix } from '../steps/applying';
  import Callout from '../ui/Callout.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import TextField from '../ui/TextField.svelte';

  let { tab }: { tab: Tab } = $props();

  let style = $state<DigestStyle>('hex');
  let typed = $state('');

  const target = settled(() => tab.view.target);
  const source = $derived(target.current);
  const expected = $derived(attempt(() => parseDigest(typed)));
  const digests = new Query('hash.all', () => ({ source }), 'Hashing');
  const check = new Query(
    'hash.check',
    () => (expected.value ? { source, digest: typed, encoding: tab.view.encoding ?? undefined } : null),
    'Checking',
  );
</script>

<div class="stack">
  <TextField
    label="Check a digest"
    placeholder="Paste hex or base64"
    initialFocus
    bind:value={typed}
    error={typed.trim() ? expected.error : null}
  />
  <QueryError query={check} />
  {#if check.fresh}
    {@const { matches, message, fix } = check.fresh}
    <Callout tone={matches ? 'good' : fix ? 'warn' : 'bad'}>{message}</Callout>
    {#if fix}<button class="button suggested" title={fix} onclick={() => applyFix(tab, fix, source.range)}>
        Make it match
      </button>{/if}
  {/if}
  <div class="row">
    <span class="grow">
      {source.range ? 'Selection' : 'Everything'}, {countOf(source.range?.length ?? tab.view.size, 'byte')}
    </span>
    <Segmented label="Notation" bind:value={style} options={{ hex: 'Hex', base64: 'Base64' }} />
  </div>
  <QueryError query={digests} />
  <div class="digests">
    {#each HASH_NAMES as name (name)}
      {@const digest = digests.fresh?.find(({ algorithm }) => algorithm === name)}
      {@const text = digest && formatDigest(digest, style)}
      <button
        class="choice"
        title="Copy"
        disabled={!text}
        onclick={() => copyValue(text!, `the ${HASHES[name].label}.`)}
      >
        <div class="caption">{HASHES[name].label}</div>
        <div class="mono">{text ?? '…'}</div>
      </button>
    {/each}
  </div>
</div>

<style>
  .stack {
    padding: 12px 14px;
  }

  .digests {
    margin: 0 -8px;
    word-break: break-all;
  }
</style>
