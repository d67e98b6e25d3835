const MAX_FIRST_FRAME_MS = 250;

/** Resolves once the frame that is being prepared has been drawn. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Resolves once the first frame is on the screen. Until then, more work would take a core from drawing it. */
export function afterFirstFrame(): Promise<void> {
  return new Promise((resolve) => {
    new PerformanceObserver(() => resolve()).observe({ type: 'paint', buffered: true });
    setTimeout(resolve, MAX_FIRST_FRAME_MS);
  });
}

/** The first frame has only the bytes. The controls around them, which take longer to lay out, come with the second. */
export const launch = $state({ painted: false });
