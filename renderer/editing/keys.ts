import type { KeyPress } from '../commands/keys';

/** The character that a key types, if it types one. AltGr comes as Ctrl and Alt on Windows, and as Option on a Mac. */
export function characterOf(press: KeyPress, isMac: boolean): string | null {
  const { key, ctrlKey, metaKey, altKey } = press;
  const isShortcut = metaKey || (!press.getModifierState('AltGraph') && (ctrlKey || (altKey && !isMac)));
  return !isShortcut && [...key].length === 1 ? key : null;
}

/** The hex digit that a key stands for: by its place, on a layout that has other letters or signs there. */
export function digitOf({ key, code, shiftKey }: KeyPress): number | null {
  const byPlace = /\p{ASCII}/u.test(key) ? undefined : /^Key([A-F])$/.exec(code)?.[1];
  const digit = /^[\da-f]$/i.test(key)
    ? key
    : (byPlace ?? (shiftKey ? undefined : /^Digit(\d)$/.exec(code)?.[1]));
  return digit === undefined ? null : parseInt(digit, 16);
}

/** Which way Backspace and Delete erase. */
export function erasureOf({ key, ctrlKey, metaKey, altKey }: KeyPress): -1 | 1 | null {
  if (ctrlKey || metaKey || altKey) return null;
  return key === 'Backspace' ? -1 : key === 'Delete' ? 1 : null;
}
