const AUTO_SCROLL_INTERVAL_MS = 30;

/** Follows the pointer from a press until its release, also outside the window. */
export function drag(press: PointerEvent, onMove: (event: PointerEvent) => void, onEnd?: () => void): void {
  const element = press.currentTarget as HTMLElement;
  element.setPointerCapture(press.pointerId);
  element.addEventListener('pointermove', onMove);
  const end = (): void => {
    element.removeEventListener('pointermove', onMove);
    onEnd?.();
  };
  element.addEventListener('lostpointercapture', end, { once: true });
}

/** A drag that selects. While the pointer is above or below `area` it scrolls, faster the further out it is. */
export function dragSelection(
  press: PointerEvent,
  area: HTMLElement,
  extendTo: (event: PointerEvent) => void,
  scrollBy: (rows: number) => void,
): void {
  let last = press;
  const timer = setInterval(() => {
    if (!area.isConnected) return clearInterval(timer);
    const { top, bottom } = area.getBoundingClientRect();
    const beyond = Math.min(0, last.clientY - top) + Math.max(0, last.clientY - bottom);
    if (beyond === 0) return;
    scrollBy(Math.sign(beyond) * Math.ceil((beyond / 16) ** 2));
    extendTo(last);
  }, AUTO_SCROLL_INTERVAL_MS);
  drag(
    press,
    (event) => extendTo((last = event)),
    () => clearInterval(timer),
  );
}
