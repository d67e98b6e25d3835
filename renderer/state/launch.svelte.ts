/** Resolves once the frame that is being prepared has been drawn. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** The first frame has only the bytes. The controls around them, which take longer to lay out, come with the second. */
export const launch = $state({ painted: false });
