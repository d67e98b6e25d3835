import type { Content } from '@app/contract/requests/edits';
import { dialogs } from '../state/dialogs.svelte';
import type { DocumentView } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Editor } from './editor.svelte';

/** Does `work` after the keys that came before it, unless the view has gone by then. */
export function inTurn(view: DocumentView, work: (editor: Editor) => unknown): void {
  const tab = workspace.tabOf(view);
  tab?.editor.turns.take(() => (tab.view === view ? work(tab.editor) : undefined));
}

/** For a key. One that follows a dialog's shortcut was meant for the dialog, and must not change the data. */
export function keyInTurn(view: DocumentView, work: Parameters<typeof inTurn>[1]): void {
  inTurn(view, (editor) => (dialogs.current || dialogs.isOpening ? undefined : work(editor)));
}

/** Writes at the start of the selection. What was written ends up selected, or else behind the cursor. */
export function write(
  editor: Editor,
  view: DocumentView,
  remove: number | 'overwrite',
  content: Content,
  selects = false,
): Promise<void> {
  return editor.splice(view, { offset: view.selection.start, remove, content }, ({ offset, inserted }) =>
    view.moveTo(selects ? { offset, length: inserted } : { offset: offset + inserted, length: 0 }),
  );
}
