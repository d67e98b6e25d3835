<script lang="ts" generics="Item extends ByteRange & { text: string }">
  import type { Snippet } from 'svelte';
  import type { ByteRange } from '@app/bytes/source';
  import type { SourceRef } from '@app/contract/requests/request';
  import { clamp, countOf, groupDigits, hex } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import type { Listing } from '../state/listing.svelte';
  import { Query } from '../state/query.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import { rowsMovedBy } from '../ui/list-keys';

  const ROW = 24;

  interface Props {
    listing: Listing<Item>;
    nouns: [string, string];
    current: Item | null;
    labelOf: (item: Item) => string;
    onpick: (item: Item) => void;
    /** Where the items are matches: each is then shown with what surrounds it in this source. */
    contextIn?: SourceRef;
    /** Buttons beside the count. */
    children: Snippet;
  }

  let { listing, nouns, current, labelOf, onpick, contextIn, children }: Props = $props();

  const id = $props.id();
  let list = $state<HTMLElement>();
  let scrollTop = $state(0);
  let height = $state(0);

  const { items, count, status } = $derived(listing);
  const index = $derived(current ? items.indexOf(current) : -1);
  const first = $derived(Math.min(Math.floor(scrollTop / ROW), items.length));
  const drawn = $derived(items.slice(first, first + Math.ceil(height / ROW) + 1));
  const digits = $derived(Math.max(4, hex(items.at(-1)?.offset ?? 0).length));

  const around = new Query('find.context', () => {
    const matches = drawn.map((item) => ({ offset: item.offset, length: item.length, label: labelOf(item) }));
    return contextIn && matches.length > 0 ? { source: contextIn, matches } : null;
  });

  const summary = $derived.by(() => {
    const total = `${index >= 0 ? `${groupDigits(index + 1)} of ` : ''}${countOf(count, ...nouns)}`;
    if (status === 'running') return `${total} so far…`;
    if (status === 'stopped') return `${total}, stopped early`;
    return count === 0 ? `No ${nouns[1]}` : total;
  });

  $effect(() => {
    if (list && index >= 0)
      list.scrollTop = clamp(list.scrollTop, (index + 1) * ROW - list.clientHeight, index * ROW);
  });

  function onkeydown(event: KeyboardEvent): void {
    const step = rowsMovedBy(event.key, Math.floor(height / ROW));
    if (step === undefined) return;
    event.preventDefault();
    onpick(items[clamp(index + step, 0, items.length - 1)]!);
  }
</script>

{#if status !== 'idle'}
  <div class="summary row"><span class="grow clipped" role="status">{summary}</span>{@render children()}</div>
{/if}
{#if items.length > 0}
  <div
    class="list"
    role="listbox"
    tabindex="0"
    aria-label={nouns[1]}
    aria-activedescendant={index >= first && index < first + drawn.length ? `${id}-${index}` : undefined}
    bind:this={list}
    bind:clientHeight={height}
    onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
    {onkeydown}
    {@attach () => void (scrollTop = 0)}
  >
    <div role="presentation" style:height="{items.length * ROW}px" style:padding-top="{first * ROW}px">
      {#each drawn as item, position (position)}
        {@const context = around.value?.find(
          ({ offset, length }) => offset === item.offset && length === item.length,
        )}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="{id}-{first + position}"
          class="choice mono"
          role="option"
          aria-selected={first + position === index}
          aria-posinset={first + position + 1}
          aria-setsize={items.length}
          onclick={() => onpick(item)}
        >
          <span class="muted">{hex(item.offset, digits)}</span>
          <span class="grow clipped text">
            {#if contextIn}
              <StoredOrder text={visibleText(context?.before ?? '')} /><mark>
                <StoredOrder text={visibleText(item.text)} />
              </mark><StoredOrder text={visibleText(context?.after ?? '')} />
            {:else}<StoredOrder text={visibleText(item.text)} />{/if}
          </span>
          <span class="muted label">{labelOf(item)}</span>
        </div>
      {/each}
    </div>
  </div>
{/if}

<style>
  .summary {
    flex: none;
    gap: 2px;
    height: 34px;
    padding: 0 8px 0 14px;
    border-top: 1px solid var(--line);
  }

  .list {
    flex: 1;
    min-height: 96px;
    padding: 0 6px;
    overflow: hidden auto;
    overflow-anchor: none;
    contain: size;
  }

  .choice {
    display: flex;
    gap: 10px;
    height: 24px;
    padding: 0 8px;
    line-height: 24px;
  }

  .text {
    white-space: pre;
  }

  mark {
    border-radius: 2px;
    background: var(--mark-match);
    color: inherit;
    font-weight: 700;
  }

  .label {
    font-size: 10.5px;
    white-space: nowrap;
  }
</style>
