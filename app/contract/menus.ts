import { COMMAND_IDS, COMMANDS, type CommandId } from './commands';
import { STEP_NAMES, STEPS } from '../steps/catalogue';
import { STEP_GROUPS } from '../steps/step-info';

export interface MenuSpec {
  label: string;
  items: MenuEntry[];
}

/** `-` is a separator. The main process fills in `recent-files`, and leaves the rest to the system. */
export type MenuEntry = CommandId | MenuSpec | '-' | 'recent-files' | 'full-screen' | 'quit';

function submenu(label: string, prefix: string): MenuSpec {
  return { label, items: COMMAND_IDS.filter((id) => id.startsWith(`${prefix}:`)) };
}

const COPYING: MenuEntry[] = ['copy', 'copy-last', submenu('Copy As', 'copy-as'), 'copy-text', 'copy-bytes'];

const STEPS_BY_GROUP = STEP_GROUPS.map((group): MenuSpec => ({
  label: group,
  items: STEP_NAMES.filter((name) => STEPS[name].group === group).map((name) => `step:${name}` as const),
}));

export const MENUS: MenuSpec[] = [
  {
    label: 'File',
    items: [
      'new-value',
      'new-document',
      'open',
      'open-folder',
      { label: 'Open Recent', items: ['recent-files', '-', 'clear-recent'] },
      'reload',
      '-',
      'save',
      'save-as',
      'save-bytes',
      'export',
      'convert',
      'convert-files',
      '-',
      'close-tab',
      'quit',
    ],
  },
  {
    label: 'Edit',
    items: [
      'undo',
      'redo',
      '-',
      'cut',
      'take-answer',
      ...COPYING,
      'paste',
      'paste-here',
      { label: 'Paste Special', items: ['paste-text', 'paste-literal'] },
      'delete',
      '-',
      'insert-mode',
      'insert-bytes',
      'fill',
      'write-value',
      { label: 'Replace', items: ['replace', 'replace-next', 'replace-all'] },
      '-',
      'select-all',
      'select-range',
      'open-selection',
      'edit-value',
    ],
  },
  {
    label: 'View',
    items: [
      'view-bytes',
      'view-text',
      'view-preview',
      '-',
      submenu('Bytes per Row', 'row'),
      submenu('Grouping', 'group'),
      submenu('Map', 'map'),
      'invisibles',
      'right-to-left',
      '-',
      'answer',
      'findings',
      'side-panel',
      '-',
      submenu('Theme', 'theme'),
      'zoom-in',
      'zoom-out',
      'zoom-reset',
      'full-screen',
    ],
  },
  {
    label: 'Go',
    items: [
      'find',
      'next-match',
      'previous-match',
      'next-difference',
      'previous-difference',
      '-',
      'go-to',
      'back',
      'forward',
      '-',
      'bookmark',
      'next-bookmark',
      '-',
      'next-tab',
      'previous-tab',
    ],
  },
  {
    label: 'Steps',
    items: [
      'answer-steps',
      'add-step',
      ...STEPS_BY_GROUP,
      '-',
      'edit-step',
      'toggle-step',
      'step-earlier',
      'step-later',
      'remove-step',
      'clear-steps',
      '-',
      'reverse',
      'copy-command',
      submenu('Copy as a Command For', 'command-for'),
      'recipes',
    ],
  },
  {
    label: 'Tools',
    items: [
      'repair',
      'review',
      'unwrap',
      'hashes',
      'strings',
      'compare',
      '-',
      'structure',
      'open-part',
      'copy-part',
      'save-part',
      'save-members',
      '-',
      'garble',
      'chart',
      'round-trip',
    ],
  },
  { label: 'Help', items: ['palette', 'shortcuts', '-', 'about'] },
];

export const CONTEXT_MENU: MenuEntry[] = [
  ...COPYING,
  'export',
  '-',
  'cut',
  'paste-here',
  'delete',
  'insert-bytes',
  'fill',
  '-',
  'unwrap',
  'hashes',
  '-',
  'select-all',
  'open-selection',
  'bookmark',
];

/** Each command under `menu`, with the label of the menu or submenu that holds it. */
export function commandsIn({ label, items }: MenuSpec): { id: CommandId; menu: string }[] {
  return items.flatMap((entry) => {
    if (typeof entry === 'object') return commandsIn(entry);
    return entry in COMMANDS ? [{ id: entry as CommandId, menu: label }] : [];
  });
}
