export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'metaKey' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'getModifierState'
>;

const PRINTABLE_ASCII = /^[!-~]$/;

/** Other keys for a shortcut. Plus shares a key with = on some layouts, and brackets need Option on many. */
const ALIASES: Record<string, string> = {
  'Ctrl++': 'Ctrl+=',
  'Cmd++': 'Cmd+=',
  'Cmd+[': 'Cmd+Alt+Left',
  'Cmd+]': 'Cmd+Alt+Right',
};

/** The shortcuts that a key press could mean on the user's layout, the likeliest first. */
export function shortcutsMeant(press: KeyPress, isMac: boolean): string[] {
  // AltGr is for typing characters. On a Mac that is Option, which is also Alt.
  if (!isMac && press.getModifierState('AltGraph')) return [];
  const { key, code, metaKey, ctrlKey, altKey, shiftKey } = press;
  const named = (name: string, shift = shiftKey): string =>
    [metaKey && 'Cmd', ctrlKey && 'Ctrl', altKey && 'Alt', shift && 'Shift', name].filter(Boolean).join('+');
  const [, place, placed = ''] = /^(Key|Digit)(.)$/.exec(code) ?? [];

  const meant: string[] = [];
  // On AZERTY and Czech keyboards the digit row types other characters, but is still labelled with digits.
  if (place === 'Digit') meant.push(named(placed));
  if (/^[a-z]$/i.test(key)) meant.push(named(key.toUpperCase()));
  // Whether a sign takes Shift depends on the layout.
  else if (PRINTABLE_ASCII.test(key)) meant.push(named(key, false));
  // A Cyrillic or Greek layout has no Latin letters, so there the key's place stands in.
  else meant.push(named(place === 'Key' ? placed : key.replace('Arrow', '')));
  return meant.map((shortcut) => ALIASES[shortcut] ?? shortcut);
}
