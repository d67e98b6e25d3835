import { untrack } from 'svelte';

const SETTLE_MS = 200;

/** Follows a value once it has stopped changing, so a drag or fast typing starts one job and not hundreds. */
export function settled<Value>(read: () => Value): { readonly current: Value } {
  let current = $state.raw(untrack(read));
  $effect(() => {
    const latest = read();
    const timer = setTimeout(() => (current = latest), SETTLE_MS);
    return () => clearTimeout(timer);
  });
  return {
    get current() {
      return current;
    },
  };
}
