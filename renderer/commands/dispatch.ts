import { COMMAND_IDS, COMMANDS, shortcutOf, type CommandId } from '@app/contract/commands';
import { IS_MAC, request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import { workspace } from '../state/workspace.svelte';
import { ACTIONS } from './actions';
import { shortcutsMeant } from './keys';

const BY_SHORTCUT = new Map(COMMAND_IDS.map((id) => [shortcutOf(id, IS_MAC), id]));
const MAC_SYMBOLS: Record<string, string> = {
  Cmd: '⌘',
  Ctrl: '⌃',
  Alt: '⌥',
  Shift: '⇧',
  Left: '←',
  Right: '→',
};

let sentMenus = '';

export function isEnabled(id: CommandId): boolean {
  return ACTIONS[id].enabled?.() ?? true;
}

/** After the keys that were typed before it. */
export function runCommand(id: CommandId): void {
  const run = (): void => void (isEnabled(id) && ACTIONS[id].run());
  const editor = workspace.active?.focusedTab.editor;
  if (editor && !editor.isOccupied) editor.turns.take(run);
  else run();
}

/** `Ctrl+Shift+C`, or `⌘⇧C`. */
export function shortcutLabel(id: CommandId): string {
  const keys = shortcutOf(id, IS_MAC) ?? '';
  return IS_MAC ? keys.replace(/(\w+)\+?/g, (_, key: string) => MAC_SYMBOLS[key] ?? key) : keys;
}

export function runFromMenu(id: CommandId): void {
  const action = COMMANDS[id].inField;
  if (action && belongsToField(id)) void request('menu.editField', { action });
  else if (isAllowedNow(id)) runCommand(id);
}

export function runFromKey(event: KeyboardEvent): void {
  const id = shortcutsMeant(event, IS_MAC)
    .map((keys) => BY_SHORTCUT.get(keys))
    .find(Boolean);
  if (!id || event.defaultPrevented || belongsToField(id) || !isAllowedNow(id)) return;
  event.preventDefault();
  runCommand(id);
}

/** Reactive: run in an effect, it keeps the native menus up to date. */
export function updateMenus(): void {
  const menus = {
    // On macOS a text field gets its editing keys through the menu, so those items stay enabled.
    enabled: COMMAND_IDS.filter((id) => COMMANDS[id].inField || (isAllowedNow(id) && isEnabled(id))),
    checked: COMMAND_IDS.filter((id) => ACTIONS[id].checked?.()),
  };
  // Most keys change nothing in the menus.
  const state = JSON.stringify(menus);
  if (state === sentMenus) return;
  sentMenus = state;
  void request('menu.update', menus);
}

function isAllowedNow(id: CommandId): boolean {
  return dialogs.current === null || id.startsWith('zoom-');
}

function belongsToField(id: CommandId): boolean {
  const { inField } = COMMANDS[id];
  if (!inField) return false;
  const isTyping =
    document.activeElement?.matches('input:not([type=checkbox], [type=radio]), textarea') ?? false;
  return isTyping || (inField === 'copy' && Boolean(getSelection()?.toString()));
}
