import type { CommandId } from '@app/contract/commands';
import type { Action } from '../commands/action';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Folder } from './folder.svelte';
import { folders } from './folders.svelte';

const MAX_OPENED = 50;

export async function openSelected({ info, files: rows }: Folder): Promise<void> {
  if (rows.length <= MAX_OPENED) return request('folder.openRows', { folder: info.id, rows });
  notices.show({ tone: 'info', message: `Select at most ${MAX_OPENED} files to open at once.` });
}

export async function convertSelected(folder: Folder): Promise<void> {
  const { files: rows } = folder;
  const names = await request('folder.chooseRows', { folder: folder.info.id, rows });
  const onoverwritten = (): void => void folder.refresh(rows);
  await dialogs.open(import('../encodings/ConvertFilesDialog.svelte'), { names, onoverwritten });
}

/** What these commands mean for a folder's tab. */
const ON_FOLDER: Partial<Record<CommandId, (folder: Folder) => unknown>> = {
  'close-tab': (folder) => folders.close(folder),
  reload: (folder) => folder.scan(),
  'select-all': (folder) => (folder.selected = new Set(folder.rows.keys())),
};

function cycleTabs(step: 1 | -1): Action {
  return { run: () => folders.cycle(step), enabled: () => folders.all.length + workspace.tabs.length > 1 };
}

/** Extends the commands for tabs to the tabs of folders. */
export function withFolders(actions: Record<CommandId, Action>): Record<CommandId, Action> {
  const extended = { ...actions };
  for (const id of Object.keys(ON_FOLDER) as CommandId[]) {
    extended[id] = {
      run: () => (folders.shown ? ON_FOLDER[id]!(folders.shown) : actions[id].run()),
      enabled: () => folders.shown !== null || (actions[id].enabled?.() ?? true),
    };
  }
  return extended;
}

export const FOLDER_ACTIONS = {
  'open-folder': { run: () => request('folder.choose', {}) },
  'next-tab': cycleTabs(1),
  'previous-tab': cycleTabs(-1),
} satisfies Partial<Record<CommandId, Action>>;
