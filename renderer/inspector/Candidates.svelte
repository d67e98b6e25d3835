<script lang="ts">
  import { labelOf } from '@app/encodings/catalogue';
  import { describeConfidence } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import type { DocumentView } from '../state/view.svelte';
  import Section from '../ui/Section.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';

  let { view }: { view: DocumentView } = $props();

  const { diagnosis } = $derived(view);
  const candidates = $derived(diagnosis.known ? [] : (diagnosis.verdict?.candidates ?? []));
</script>

{#if candidates.length > 1}
  <Section title="Encoding">
    <div class="candidates">
      {#each candidates as { encoding, confidence, preview, previewOffset } (encoding)}
        <button
          class="choice"
          aria-pressed={encoding === view.encoding}
          onclick={() => {
            diagnosis.choose(encoding);
            view.revealing = previewOffset;
          }}
        >
          <div class="row">
            <span class="grow">{labelOf(encoding)}</span><span class="caption">
              {describeConfidence(confidence)}
            </span>
          </div>
          <div class="mono muted clipped"><StoredOrder text={visibleText(preview.trim())} /></div>
        </button>
      {/each}
    </div>
  </Section>
{/if}

<style>
  .candidates {
    margin: 0 -8px -6px;
  }
</style>
