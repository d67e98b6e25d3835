// Everything the user can ask of the window. The menus, the palette and the sheet of shortcuts are made from this.
import { FORMAT_NAMES, FORMATS } from '../formats/export-catalogue';
import { STEP_NAMES, STEPS } from '../steps/catalogue';
import { SHELL_LABELS, SHELLS } from '../steps/recipe/command';

export interface CommandInfo {
  label: string;
  /** In Electron's accelerator syntax. */
  shortcut?: string;
  macShortcut?: string;
  /** What the same keys do while a text field has the focus. */
  inField?: 'cut' | 'copy' | 'paste' | 'selectAll' | 'undo' | 'redo';
  /** Its menu item has a tick while it is on. */
  checkable?: true;
}

/** An entry `prefix:name` for each name. */
export function family<Prefix extends string, Name extends string, Entry>(
  prefix: Prefix,
  names: readonly Name[],
  describe: (name: Name) => Entry,
): Record<`${Prefix}:${Name}`, Entry> {
  const entries = names.map((name) => [`${prefix}:${name}`, describe(name)]);
  return Object.fromEntries(entries) as Record<`${Prefix}:${Name}`, Entry>;
}

const DEFINITIONS = {
  open: { label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  'open-folder': { label: 'Open a Folder…' },
  'new-value': { label: 'Type a Value…', shortcut: 'CmdOrCtrl+N' },
  'new-document': { label: 'New Empty Document', shortcut: 'CmdOrCtrl+Shift+N' },
  save: { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  'save-as': { label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  reload: { label: 'Reload', shortcut: 'CmdOrCtrl+R' },
  'clear-recent': { label: 'Clear Recent Files' },
  export: { label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  'save-bytes': { label: 'Save Bytes As…' },
  convert: { label: 'Convert Encoding…', shortcut: 'CmdOrCtrl+Shift+E' },
  'convert-files': { label: 'Convert Several Files…' },
  'close-tab': { label: 'Close Tab', shortcut: 'CmdOrCtrl+W' },

  cut: { label: 'Cut', shortcut: 'CmdOrCtrl+X', inField: 'cut' },
  copy: { label: 'Copy', shortcut: 'CmdOrCtrl+C', inField: 'copy' },
  'take-answer': { label: 'Copy or Save the Answer', shortcut: 'CmdOrCtrl+Enter' },
  'copy-last': { label: 'Copy in the Last Format', shortcut: 'CmdOrCtrl+Shift+C' },
  ...family('copy-as', FORMAT_NAMES, (name) => ({ label: FORMATS[name].label })),
  'copy-bytes': { label: 'Copy Raw Bytes' },
  'copy-text': { label: 'Copy as Text', shortcut: 'CmdOrCtrl+Shift+T' },
  paste: { label: 'Paste in a New Tab', shortcut: 'CmdOrCtrl+V', inField: 'paste' },
  'paste-here': { label: 'Paste Here', shortcut: 'CmdOrCtrl+Shift+V', inField: 'paste' },
  'paste-text': { label: 'Paste Here as Text' },
  'paste-literal': { label: 'Paste Here as Hex or Another Literal' },
  delete: { label: 'Delete' },
  'insert-mode': { label: 'Insert Mode', shortcut: 'Insert', macShortcut: 'Cmd+Shift+I', checkable: true },
  'insert-bytes': { label: 'Insert Bytes…' },
  fill: { label: 'Fill the Selection…' },
  'write-value': { label: 'Write a Number or Date…' },
  replace: { label: 'Replace…', shortcut: 'CmdOrCtrl+H', macShortcut: 'Cmd+Alt+F' },
  'replace-next': { label: 'Replace This Match' },
  'replace-all': { label: 'Replace All' },
  'edit-value': { label: 'Edit the Value…', shortcut: 'F2' },
  'open-selection': { label: 'Open the Selection in a New Tab' },
  'select-all': { label: 'Select All', shortcut: 'CmdOrCtrl+A', inField: 'selectAll' },
  'select-range': { label: 'Select Range…', shortcut: 'CmdOrCtrl+Shift+A' },

  'view-bytes': { label: 'Bytes', shortcut: 'CmdOrCtrl+1', checkable: true },
  'view-text': { label: 'Text', shortcut: 'CmdOrCtrl+2', checkable: true },
  'view-preview': { label: 'Preview', shortcut: 'CmdOrCtrl+3', checkable: true },
  answer: { label: 'Answer', shortcut: 'CmdOrCtrl+Shift+B', checkable: true },
  'right-to-left': { label: 'Right-to-Left Lines', checkable: true },
  invisibles: { label: 'Line Ends and Invisible Characters', checkable: true },
  'row:8': { label: '8', checkable: true },
  'row:16': { label: '16', checkable: true },
  'row:32': { label: '32', checkable: true },
  'row:fit': { label: 'Fit the Window', checkable: true },
  'group:1': { label: 'None', checkable: true },
  'group:2': { label: '2 Bytes', checkable: true },
  'group:4': { label: '4 Bytes', checkable: true },
  'group:8': { label: '8 Bytes', checkable: true },
  'map:classes': { label: 'By Byte Class', checkable: true },
  'map:entropy': { label: 'By Entropy', checkable: true },
  findings: { label: 'Findings and Values', shortcut: 'CmdOrCtrl+I' },
  'side-panel': { label: 'Side Panel', shortcut: 'CmdOrCtrl+B', checkable: true },
  'theme:system': { label: 'Follow the System', checkable: true },
  'theme:light': { label: 'Light', checkable: true },
  'theme:dark': { label: 'Dark', checkable: true },
  'zoom-in': { label: 'Zoom In', shortcut: 'CmdOrCtrl+=' },
  'zoom-out': { label: 'Zoom Out', shortcut: 'CmdOrCtrl+-' },
  'zoom-reset': { label: 'Actual Size', shortcut: 'CmdOrCtrl+0' },

  'answer-steps': { label: 'Show the Steps of the Answer', shortcut: 'CmdOrCtrl+Shift+Enter' },
  'add-step': { label: 'Add a Step…', shortcut: 'CmdOrCtrl+J' },
  ...family('step', STEP_NAMES, (name) => ({ label: STEPS[name].label })),
  'edit-step': { label: 'Edit the Step…' },
  'toggle-step': { label: 'Disable or Enable the Step' },
  'step-earlier': { label: 'Move the Step Earlier' },
  'step-later': { label: 'Move the Step Later' },
  'remove-step': { label: 'Remove the Step' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z', inField: 'undo' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z', inField: 'redo' },
  reverse: { label: 'Reverse in a New Tab' },
  'copy-command': { label: 'Copy as a Command' },
  ...family('command-for', SHELLS, (shell) => ({ label: SHELL_LABELS[shell] })),
  recipes: { label: 'Edit, Save or Load a Recipe…', shortcut: 'CmdOrCtrl+Shift+J' },
  'clear-steps': { label: 'Remove All Steps' },

  repair: { label: 'Explain and Repair Garbled Text…', shortcut: 'CmdOrCtrl+Shift+R' },
  review: { label: 'Review the Repair and Save…', shortcut: 'CmdOrCtrl+Shift+K' },
  unwrap: { label: 'Unwrap', shortcut: 'CmdOrCtrl+U' },
  structure: { label: 'Structure', shortcut: 'CmdOrCtrl+Shift+O' },
  'open-part': { label: 'Open the Part in a New Tab' },
  'copy-part': { label: 'Copy the Part' },
  'save-part': { label: 'Save the Part As…' },
  'save-members': { label: 'Save All Members…' },
  hashes: { label: 'Hashes', shortcut: 'CmdOrCtrl+Shift+H' },
  strings: { label: 'Strings', shortcut: 'CmdOrCtrl+Shift+F' },
  compare: { label: 'Compare With…', shortcut: 'CmdOrCtrl+Shift+M' },
  garble: { label: 'See How a Text Gets Garbled…' },
  chart: { label: 'Code Page Chart…' },
  'round-trip': { label: 'Round Trip Through Code Pages…' },

  'go-to': { label: 'Go to Offset…', shortcut: 'CmdOrCtrl+G', macShortcut: 'Cmd+L' },
  find: { label: 'Find…', shortcut: 'CmdOrCtrl+F' },
  'next-match': { label: 'Next Match', shortcut: 'F3', macShortcut: 'Cmd+G' },
  'previous-match': { label: 'Previous Match', shortcut: 'Shift+F3', macShortcut: 'Cmd+Shift+G' },
  'next-difference': { label: 'Next Difference', shortcut: 'F7' },
  'previous-difference': { label: 'Previous Difference', shortcut: 'Shift+F7' },
  back: { label: 'Back', shortcut: 'Alt+Left', macShortcut: 'Cmd+Alt+Left' },
  forward: { label: 'Forward', shortcut: 'Alt+Right', macShortcut: 'Cmd+Alt+Right' },
  bookmark: { label: 'Add a Bookmark…', shortcut: 'CmdOrCtrl+D' },
  'next-bookmark': { label: 'Next Bookmark', shortcut: 'CmdOrCtrl+Shift+D' },
  'next-tab': { label: 'Next Tab', shortcut: 'Ctrl+Tab' },
  'previous-tab': { label: 'Previous Tab', shortcut: 'Ctrl+Shift+Tab' },

  palette: { label: 'All Commands…', shortcut: 'CmdOrCtrl+K' },
  shortcuts: { label: 'Keyboard Shortcuts', shortcut: 'F1' },
  about: { label: 'About Hexplain' },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof DEFINITIONS;

export const COMMANDS: Record<CommandId, CommandInfo> = DEFINITIONS;

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];

export function shortcutOf(id: CommandId, isMac: boolean): string | undefined {
  const { shortcut, macShortcut = shortcut } = COMMANDS[id];
  return (isMac ? macShortcut : shortcut)?.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl');
}
