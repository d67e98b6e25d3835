<script lang="ts">
  import type { SourceRef } from '@app/contract/requests/request';
  import { toFailure } from '@app/errors';
  import { describeSize } from '@app/numbers';
  import type { PictureSize } from '@app/parts/preview/picture-size';
  import { describePixels, loadPicture } from './load-picture';

  /** More than a screen shows, and well within what a canvas can hold. */
  const MAX_SIDE = 4096;
  /** An icon is enlarged by a whole factor, up to about this size. */
  const MIN_SIDE = 96;

  interface Props {
    source: SourceRef;
    size: number;
    type: string;
    /** A thumbnail of fixed height, with its caption beside it. */
    compact?: boolean;
  }

  let { source, size, type, compact = false }: Props = $props();

  let canvas: HTMLCanvasElement;
  let shown = $state.raw<PictureSize | null>(null);
  let problem = $state<string | null>(null);

  // As text, so that an equal source is not decoded again.
  const wanted = $derived(JSON.stringify([source, size, type]));
  const zoom = $derived(shown ? Math.max(1, Math.floor(MIN_SIDE / Math.max(shown.width, shown.height))) : 1);

  function draw(bitmap: ImageBitmap): void {
    const { width, height } = bitmap;
    const scale = Math.min(1, MAX_SIDE / Math.max(width, height));
    [canvas.width, canvas.height] = [Math.ceil(width * scale), Math.ceil(height * scale)];
    const context = canvas.getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    shown = { width, height };
  }

  $effect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    shown = problem = null;
    loadPicture(...(JSON.parse(wanted) as [SourceRef, number, string]), signal).then(
      (bitmap) => {
        if (!signal.aborted) draw(bitmap);
        bitmap.close();
      },
      (error: unknown) => void (signal.aborted || (problem = toFailure(error).message)),
    );
    return () => controller.abort();
  });
</script>

<figure class="picture" class:compact>
  <div class="frame" role="img" aria-label="The picture" hidden={!shown}>
    <canvas
      bind:this={canvas}
      class:enlarged={zoom > 1}
      style:width={shown && zoom > 1 ? `${shown.width * zoom}px` : null}
    ></canvas>
  </div>
  <figcaption class="muted" aria-live="polite">
    {#if shown}
      {describePixels(shown)}, {describeSize(size)}{zoom > 1 ? `, enlarged ${zoom} times` : ''}
    {:else}{problem}{/if}
  </figcaption>
</figure>

<style>
  .picture {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 10px;
    min-width: 0;
    margin: 16px;
    container-type: size;
  }

  canvas {
    display: block;
    max-width: 100cqw;
    max-height: calc(100cqh - 32px);
    /* A chequer shows what is transparent. */
    background: repeating-conic-gradient(var(--line) 0 25%, var(--surface) 0 50%) 0 0 / 16px 16px;
  }

  .frame {
    outline: 1px solid var(--line);
  }

  .enlarged {
    image-rendering: pixelated;
  }

  figcaption {
    user-select: text;
  }

  .compact {
    flex: 1 1 auto;
    flex-direction: row;
    justify-content: start;
    height: 128px;
    margin: 0;

    canvas {
      max-width: 60cqw;
      max-height: 100cqh;
    }
  }
</style>
