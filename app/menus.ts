import { COMMAND_IDS, type CommandId } from './commands';

export interface MenuSpec {
  label: string;
  items: MenuEntry[];
}

/** `-` is a separator. The main process fills in `recent-files`, and leaves the rest to the system. */
export type MenuEntry = CommandId | MenuSpec | '-' | 'recent-files' | 'cut' | 'full-screen' | 'quit';

function submenu(label: string, prefix: string): MenuSpec {
  return { label, items: COMMAND_IDS.filter((id) => id.startsWith(`${prefix}:`)) };
}

const COPY_AS = submenu('Copy As', 'copy-as');

export const MENUS: MenuSpec[] = [
  {
    label: 'File',
    items: [
      'open',
      { label: 'Open Recent', items: ['recent-files', '-', 'clear-recent'] },
      'reload',
      '-',
      'export',
      'save-bytes',
      '-',
      'close-tab',
      'quit',
    ],
  },
  {
    label: 'Edit',
    items: ['cut', 'copy', 'copy-last', COPY_AS, 'copy-bytes', '-', 'select-all', 'select-range'],
  },
  {
    label: 'View',
    items: [
      submenu('Bytes per Row', 'row'),
      submenu('Grouping', 'group'),
      'side-panel',
      '-',
      submenu('Theme', 'theme'),
      'zoom-in',
      'zoom-out',
      'zoom-reset',
      'full-screen',
    ],
  },
  { label: 'Go', items: ['go-to', '-', 'next-tab', 'previous-tab'] },
];

export const CONTEXT_MENU: MenuEntry[] = [
  'copy',
  'copy-last',
  COPY_AS,
  'copy-bytes',
  'export',
  '-',
  'select-all',
];
