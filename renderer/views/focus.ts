/** A view that has just appeared takes the keyboard, unless the user is working in some other control. */
export function takeFocus(view: HTMLElement): void {
  queueMicrotask(() => document.activeElement === document.body && view.focus());
}

export function focusDataView(): void {
  document.querySelector<HTMLElement>('.data-view [tabindex]')?.focus();
}
