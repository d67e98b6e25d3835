<script lang="ts">
  import { describeSize, hex } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import { Query } from '../state/query.svelte';
  import { overlapping } from '../state/ranges';
  import type { DocumentView } from '../state/view.svelte';
  import Section from '../ui/Section.svelte';
  import { fieldsAround } from '../views/fields.svelte';

  let { view }: { view: DocumentView } = $props();

  const { cursor } = $derived(view.selection);
  const offset = $derived(view.selection.range?.offset ?? cursor);
  const fields = new Query('parts.fields', () => fieldsAround(view, offset));
  const field = $derived(overlapping(fields.value ?? [], offset, offset + 1).at(-1));
</script>

{#if fields.value?.length}
  <Section title="Field at the cursor">
    <div class="named">
      {#if field}
        <div class="row">
          <span class="mono grow clipped" title={visibleText(field.name)}>
            <bdi>{visibleText(field.name)}</bdi>
          </span>
          <button class="caption" title="Select it" onclick={() => view.jumpTo(field)}>
            {describeSize(field.length)} at 0x{hex(field.offset)}
          </button>
        </div>
        <div class="mono muted clipped value" title={visibleText(field.summary)}>
          <bdi>{visibleText(field.summary)}</bdi>
        </div>
      {:else}
        <span class="muted">No named field is here.</span>
      {/if}
    </div>
  </Section>
{/if}

<style>
  /* The sections below stay still as the cursor moves. */
  .named {
    height: 44px;
    line-height: 22px;
  }

  button {
    flex: none;
    margin-right: -4px;
    padding: 0 4px;
    border-radius: 4px;

    &:hover {
      background: var(--hover);
    }
  }

  .value {
    user-select: text;
  }
</style>
