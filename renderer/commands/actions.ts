import { family, type CommandId } from '@app/contract/commands';
import { FORMAT_NAMES } from '@app/formats/export-catalogue';
import { clamp } from '@app/numbers';
import { SHELLS } from '@app/steps/recipe/command';
import { ANSWER_ACTIONS } from '../answer/actions';
import { EDIT_ACTIONS } from '../editing/actions';
import { ENCODING_ACTIONS } from '../encodings/actions';
import { copyAs, copyBytes, copyShown, saveBytes } from '../export/copying';
import { FOLDER_ACTIONS, withFolders } from '../folder/actions';
import { NAVIGATION_ACTIONS } from '../navigation/actions';
import { REVIEW_ACTIONS } from '../review/actions';
import { SEARCH_ACTIONS } from '../search/actions';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import { preferences } from '../state/preferences.svelte';
import { tasks } from '../state/tasks.svelte';
import { workspace } from '../state/workspace.svelte';
import { STEP_ACTIONS } from '../steps/actions';
import { copyCommand, hasCommand } from '../steps/copy-command';
import { STRUCTURE_ACTIONS } from '../structure/actions';
import { choose, hasBytes, onTab, onView, showPanel, toggle, type Action } from './action';

function zoom(step: number): Action {
  return {
    run: () => preferences.set({ zoomLevel: step && clamp(preferences.current.zoomLevel + step, -3, 5) }),
  };
}

export const ACTIONS: Record<CommandId, Action> = withFolders({
  ...ANSWER_ACTIONS,
  ...EDIT_ACTIONS,
  ...ENCODING_ACTIONS,
  ...FOLDER_ACTIONS,
  ...NAVIGATION_ACTIONS,
  ...REVIEW_ACTIONS,
  ...SEARCH_ACTIONS,
  ...STEP_ACTIONS,
  ...STRUCTURE_ACTIONS,

  open: { run: () => request('document.choose', {}) },
  reload: onTab(
    (tab) => workspace.reload(tab),
    (tab) => tab.document.path !== null,
  ),
  'clear-recent': {
    run: () => request('session.clearRecent', {}),
    enabled: () => workspace.recentFiles.length > 0,
  },
  export: onView((view) => dialogs.open(import('../export/ExportDialog.svelte'), { view })),
  'save-bytes': onView((view) => saveBytes(view.target)),
  'close-tab': onTab((tab) => workspace.close(tab)),

  copy: onView(copyShown, hasBytes),
  'copy-last': onView((view) => copyAs(view, preferences.current.exportFormat)),
  ...family('copy-as', FORMAT_NAMES, (format) => onView((view) => copyAs(view, format))),
  'copy-bytes': onView(copyBytes, hasBytes),
  ...family('command-for', SHELLS, (shell) => onTab((tab) => copyCommand(tab, shell), hasCommand)),
  'open-selection': onView(
    async ({ target }) =>
      workspace.open(await tasks.run('Copying', 'document.duplicate', { name: 'Selection', source: target })),
    ({ selection }) => selection.range !== undefined,
  ),

  'row:8': choose('bytesPerRow', 8),
  'row:16': choose('bytesPerRow', 16),
  'row:32': choose('bytesPerRow', 32),
  'row:fit': choose('bytesPerRow', 'fit'),
  'group:1': choose('groupSize', 1),
  'group:2': choose('groupSize', 2),
  'group:4': choose('groupSize', 4),
  'group:8': choose('groupSize', 8),
  findings: showPanel('inspect'),
  'side-panel': toggle('showSidePanel'),
  'theme:system': choose('theme', 'system'),
  'theme:light': choose('theme', 'light'),
  'theme:dark': choose('theme', 'dark'),
  'zoom-in': zoom(0.5),
  'zoom-out': zoom(-0.5),
  'zoom-reset': zoom(0),

  palette: { run: () => dialogs.open(import('./Palette.svelte'), {}) },
  shortcuts: { run: () => dialogs.open(import('./ShortcutsDialog.svelte'), {}) },
  about: { run: () => dialogs.open(import('../shell/AboutDialog.svelte'), {}) },
});
