const INTERVAL_MS = 100;

/** Gives a function that says yes at once, and then only as often as a view can use an update. */
export function createPace(): () => boolean {
  let next = 0;
  return () => {
    if (performance.now() < next) return false;
    next = performance.now() + INTERVAL_MS;
    return true;
  };
}
