/** Resolves once a reactive condition holds. */
export async function until(condition: () => unknown): Promise<void> {
  if (condition()) return;
  let stop!: () => void;
  await new Promise<void>((resolve) => {
    stop = $effect.root(() => {
      $effect(() => void (condition() && resolve()));
    });
  });
  stop();
}
