import 'svelte/elements';

declare module 'svelte/elements' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged interface repeats its parameters
  interface HTMLAttributes<T> {
    /** Has the browser note when the element is first painted, which the launch benchmark reads. */
    elementtiming?: string;
  }
}
