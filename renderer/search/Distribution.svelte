<script lang="ts">
  import { byteClassOf } from '@app/bytes/byte-class';
  import { countOf, hex } from '@app/numbers';
  import { Query } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import QueryError from '../ui/QueryError.svelte';

  let { view }: { view: DocumentView } = $props();

  const target = settled(() => view.target);
  const histogram = new Query('map.histogram', () => ({ source: target.current }), 'Counting bytes');
  const counts = $derived([...(histogram.value?.counts ?? [])]);
  const most = $derived(Math.max(1, ...counts));

  let pointedAt = $state<number | null>(null);
  const described = $derived(pointedAt ?? counts.indexOf(most));

  function point({ offsetX, currentTarget }: PointerEvent): void {
    pointedAt = Math.min(
      255,
      Math.max(0, Math.floor((256 * offsetX) / (currentTarget as Element).clientWidth)),
    );
  }
</script>

<QueryError query={histogram} />
{#if histogram.value}
  <p>
    Entropy{target.current.range ? ' of the selection' : ''}:
    <strong>{histogram.value.entropy.toFixed(2)}</strong> of 8 bits a byte
  </p>
  <div>
    <svg
      viewBox="0 0 256 1"
      preserveAspectRatio="none"
      role="img"
      aria-label="How often each byte occurs"
      onpointermove={point}
      onpointerleave={() => (pointedAt = null)}
    >
      {#each counts as count, byte (byte)}
        <!-- The square root keeps rare bytes visible beside a common one. -->
        {@const height = Math.sqrt(count / most)}
        <rect x={byte} y={1 - height} width="1" {height} style:fill="var(--byte-{byteClassOf(byte)})" />
      {/each}
    </svg>
    <div class="axis caption">
      <span class="mono">00</span>
      <span>
        {pointedAt === null ? 'Commonest: ' : ''}{hex(described, 2)}, {countOf(
          counts[described] ?? 0,
          'time',
        )}
      </span>
      <span class="mono">FF</span>
    </div>
  </div>
{/if}

<style>
  svg {
    display: block;
    width: 100%;
    height: 64px;
    border-bottom: 1px solid var(--line-strong);
    shape-rendering: crispEdges;
  }

  rect {
    pointer-events: none;
  }

  .axis {
    display: flex;
    justify-content: space-between;
    margin-top: 2px;
  }
</style>
