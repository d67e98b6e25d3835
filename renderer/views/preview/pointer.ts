/** With Shift a click extends the selection of bytes, and not the browser's own of text. */
export function keepTextUnselected(event: MouseEvent): void {
  if (!event.shiftKey) return;
  event.preventDefault();
  getSelection()?.removeAllRanges();
  (event.currentTarget as HTMLElement).focus();
}

/** A drag or a double click has selected some of the text as it is shown, which Copy then takes. */
export function isTextSelected(): boolean {
  return Boolean(getSelection()?.toString());
}
