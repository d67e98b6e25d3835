import { dialogs } from '../state/dialogs.svelte';

/** Shows a `<dialog>`, which traps the focus and closes on Escape by itself, and gives the focus back afterwards. */
export function modal(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement as HTMLElement | null;
  dialog.showModal();
  const first =
    dialog.querySelector<HTMLElement>('[data-initial-focus=true]') ??
    dialog.querySelector<HTMLElement>('input, textarea, select, .primary:enabled');
  dialog.tabIndex = -1;
  (first ?? dialog).focus();
  // `close` would come a frame later, and swallow a shortcut typed straight after Escape.
  dialog.addEventListener('cancel', () => dialogs.close());
  return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
}
