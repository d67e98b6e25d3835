<script lang="ts">
  import type { ByteRange } from '@app/bytes/source';
  import { clamp } from '@app/numbers';
  import { MAP_BUCKETS } from '@app/contract/requests/search';
  import { BYTE_CLASSES } from '@app/search/map/buckets';
  import { preferences } from '../state/preferences.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import { ChangeMarks } from '../editing/change-marks.svelte';
  import { drag } from '../views/drag';

  let { view }: { view: DocumentView } = $props();

  const changes = new ChangeMarks(() => view);
  const { map } = $derived(view);
  const byEntropy = $derived(preferences.current.mapMode === 'entropy');

  /** A shape from the left edge, as wide in each bucket as `widthAt` says, out of 1. */
  function profile(widthAt: (bucket: number) => number): string {
    const steps = Array.from({ length: map!.bucketCount }, (_, bucket) => `H${widthAt(bucket).toFixed(2)}v1`);
    return `M0 0${steps.join('')}H0z`;
  }

  /** Widest first, so that each class shows beside those before it. */
  const layers = $derived.by(() => {
    if (!map) return [];
    if (byEntropy) return [{ colour: 'accent', path: profile((bucket) => map.entropy[bucket]! / 8) }];
    const upTo = (bucket: number, last: number): number =>
      map.shares
        .subarray(bucket * BYTE_CLASSES.length, bucket * BYTE_CLASSES.length + last + 1)
        .reduce((sum, share) => sum + share);
    return BYTE_CLASSES.map((name, index) => ({
      colour: `map-${name}`,
      path: profile((bucket) => upTo(bucket, index)),
    })).reverse();
  });

  const ticks = (buckets: Iterable<number>): string =>
    Array.from(buckets, (bucket) => `M0 ${bucket + 0.5}h1`).join('');
  const ticksAt = (places: readonly ByteRange[]): string =>
    ticks(new Set(places.map(({ offset }) => Math.floor((offset / view.size) * MAP_BUCKETS))));

  const marks = $derived({
    warn: ticksAt(view.diagnosis.markedFindings.flatMap(({ places }) => places)),
    bad: ticksAt(view.differences),
    accent: ticks([...(view.search.buckets ?? [])].flatMap((count, bucket) => (count > 0 ? [bucket] : []))),
    good: ticksAt(view.bookmarks),
  });

  function jump(press: PointerEvent): void {
    const { top, height } = (press.currentTarget as HTMLElement).getBoundingClientRect();
    const offsetAt = ({ clientY }: PointerEvent): number =>
      clamp(Math.floor(((clientY - top) / height) * view.size), 0, view.size - 1);
    view.jumpTo({ offset: offsetAt(press), length: 0 });
    drag(press, (event) => view.moveTo({ offset: offsetAt(event), length: 0 }));
  }
</script>

<!-- Go to, and the lists of findings and matches, are the keyboard's way to the same places. -->
<div
  class="map"
  class:idle={view.top === 0 && view.bottom >= view.size}
  aria-hidden="true"
  title="The whole data by {byEntropy ? 'entropy' : 'byte class'}. Click to jump."
  onpointerdown={jump}
>
  <svg class="profile" viewBox="0 0 1 {map?.bucketCount ?? 1}" preserveAspectRatio="none">
    {#each layers as { colour, path } (colour)}<path d={path} style:fill="var(--{colour})" />{/each}
  </svg>
  <svg class="ticks" viewBox="0 0 1 {MAP_BUCKETS}" preserveAspectRatio="none">
    {#each Object.entries(marks) as [colour, path] (colour)}<path
        class={colour}
        d={path}
        style:stroke="var(--{colour})"
      />{/each}
  </svg>
  <svg class="changes" viewBox="0 0 1 {MAP_BUCKETS}" preserveAspectRatio="none">
    <path d={ticks(changes.buckets)} />
  </svg>
  <div
    class="viewport"
    style:--top={view.top / (view.size || 1)}
    style:--height={Math.max(0, view.bottom - view.top) / (view.size || 1)}
  ></div>
</div>

<style>
  .map {
    position: relative;
    display: flex;
    flex: none;
    gap: 1px;
    margin: 3px 0 3px 2px;
    cursor: pointer;
    touch-action: none;
  }

  /* Everything is on screen already. It keeps its room, so that the rows do not move. */
  .idle {
    visibility: hidden;
  }

  svg {
    height: 100%;
    contain: strict;
    /* A layer of its own, or every scroll would draw its thousands of edges again. */
    will-change: transform;
  }

  .profile {
    width: 14px;
    border-radius: 2px;
    background: var(--chrome);
    shape-rendering: crispEdges;
  }

  .ticks {
    width: 4px;
    opacity: 0.8;

    path {
      stroke-width: 3px;
      vector-effect: non-scaling-stroke;
    }
  }

  /* Dotted, as changed bytes are, and across the map, where other marks are beside it. */
  .changes {
    position: absolute;
    width: 100%;
    overflow: visible;
    contain: size layout;
    will-change: auto;

    path {
      stroke: var(--byte-control);
      stroke-dasharray: 3 1;
      stroke-width: 3px;
      vector-effect: non-scaling-stroke;
    }
  }

  .viewport {
    position: absolute;
    top: min(100% * var(--top), 100% - 5px);
    left: -2px;
    width: 18px;
    height: max(5px, min(100% * var(--height), 100% * (1 - var(--top))));
    border: 1.5px solid var(--muted);
    border-radius: 3px;
  }
</style>
