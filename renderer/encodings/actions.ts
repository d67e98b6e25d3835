import type { CommandId } from '@app/contract/commands';
import { isUnicode } from '@app/encodings/catalogue';
import { onTab, onView, toggle, type Action } from '../commands/action';
import { copyText } from '../export/copying';
import { convertSelected } from '../folder/actions';
import { folders } from '../folder/folders.svelte';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import type { Display } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';

function showAs(mode: Display['mode']): Action {
  return {
    ...onTab(({ display }) => (display.mode = mode)),
    checked: () => workspace.active?.display.mode === mode,
  };
}

async function convertFiles(): Promise<void> {
  if (folders.shown?.files.length) return convertSelected(folders.shown);
  const names = await request('convert.chooseFiles', {});
  if (names.length > 0) await dialogs.open(import('./ConvertFilesDialog.svelte'), { names });
}

function showChart(): Promise<void> {
  const encoding = workspace.active?.view.encoding;
  const initial = encoding && encoding !== 'ascii' && !isUnicode(encoding) ? encoding : 'windows-1252';
  return dialogs.open(import('./ChartDialog.svelte'), { initial });
}

export const ENCODING_ACTIONS = {
  'view-bytes': showAs('bytes'),
  'view-text': showAs('text'),
  'view-preview': showAs('preview'),
  'right-to-left': toggle('rightToLeft'),
  invisibles: toggle('showInvisibles'),
  'copy-text': onView(copyText),
  convert: onTab((tab) => dialogs.open(import('./ConvertDialog.svelte'), { tab })),
  'convert-files': { run: convertFiles },
  repair: onTab(
    (tab) => dialogs.open(import('../repair/RepairDialog.svelte'), { tab }),
    ({ view }) => view.size > 0,
  ),
  garble: { run: () => dialogs.open(import('../repair/GarbleDialog.svelte'), {}) },
  chart: { run: showChart },
  'round-trip': onView((view) => dialogs.open(import('./RoundTripDialog.svelte'), { view })),
} satisfies Partial<Record<CommandId, Action>>;
