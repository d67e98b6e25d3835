<script lang="ts">
  // Our own, because an element is at most 33 million pixels high, which a native scrollbar would need to span.
  import { clamp } from '@app/numbers';
  import { drag } from './drag';

  const MIN_THUMB = 28;

  interface Props {
    position: number;
    /** The greatest position. */
    max: number;
    /** How much is in view, in the same unit. */
    page: number;
    /** How far one pixel moves while Shift is held, so that dragging can reach every row. */
    fineStep: number;
    onscroll: (position: number) => void;
  }

  let { position, max, page, fineStep, onscroll }: Props = $props();

  let height = $state(0);
  const thumb = $derived(clamp((height * page) / (max + page), MIN_THUMB, height));
  const travel = $derived(Math.max(1, height - thumb));
  const thumbTop = $derived(max > 0 ? (Math.min(position, max) / max) * travel : 0);

  function grab(event: PointerEvent): void {
    const trackTop = (event.currentTarget as HTMLElement).getBoundingClientRect().top;
    const pressed = event.clientY - trackTop - thumbTop;
    const onThumb = pressed >= 0 && pressed <= thumb;
    let lastY = event.clientY;
    const follow = ({ clientY, shiftKey }: PointerEvent): void => {
      const coarse = ((clientY - trackTop - (onThumb ? pressed : thumb / 2)) / travel) * max;
      onscroll(clamp(Math.round(shiftKey ? position + (clientY - lastY) * fineStep : coarse), 0, max));
      lastY = clientY;
    };
    if (!onThumb) follow(event);
    drag(event, follow);
  }
</script>

<!-- The view itself scrolls from the keyboard, so this is for the pointer alone. -->
<div
  class="scrollbar"
  aria-hidden="true"
  bind:clientHeight={height}
  onpointerdown={(event) => max > 0 && grab(event)}
>
  {#if max > 0}<div class="thumb" style:height="{thumb}px" style:translate="0 {thumbTop}px"></div>{/if}
</div>

<style>
  .scrollbar {
    position: relative;
    flex: none;
    width: 14px;
    touch-action: none;
  }

  .thumb {
    position: absolute;
    inset: 0 0 auto;
    border: 3px solid transparent;
    border-radius: 7px;
    background: var(--line-strong) padding-box;
    forced-color-adjust: none;

    .scrollbar:hover & {
      background-color: var(--muted);
    }
  }
</style>
