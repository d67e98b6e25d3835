import type { CommandId } from '@app/contract/commands';
import { hasBytes, onTab, onView, showPanel, type Action } from '../commands/action';
import { saveBytes } from '../export/copying';
import { findForm } from '../search/find-form.svelte';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import type { Direction } from '../state/history.svelte';
import type { Tab } from '../state/tab.svelte';
import type { DocumentView } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';
import { cut, isInHex, paste } from './clipboard';
import { bytesContent } from './content';
import type { Editor } from './editor.svelte';
import { inTurn, write } from './in-turn';
import { canReplace, replaceAll, replaceNext } from './replacing';
import { askForValue } from './write-value';

type Condition = (view: DocumentView) => boolean;

const hasSelection: Condition = ({ selection }) => selection.range !== undefined;

/** A preview is only looked at. */
function onEditable(run: (view: DocumentView) => unknown, enabled: Condition = () => true): Action {
  return onView(run, (view) => view.display.mode !== 'preview' && enabled(view));
}

function edit(work: (editor: Editor, view: DocumentView) => Promise<void>, enabled?: Condition): Action {
  return onEditable((view) => inTurn(view, (editor) => work(editor, view)), enabled);
}

function travel(direction: Direction): Action {
  return onTab(
    ({ focusedTab: { editor } }) => editor.turns.take(() => editor.travel(direction)),
    ({ focusedTab }) => focusedTab.pipeline.history.next(direction) !== null,
  );
}

function save({ focusedTab: { editor, isUnsaved, document, view, pipeline } }: Tab): unknown {
  // Of a pasted value with steps it is the result that is wanted, edited or not.
  if (!isUnsaved || (document.path === null && view !== pipeline.source)) return saveBytes(view.target);
  return editor.turns.take(() => void editor.save(false));
}

function saveAs({ focusedTab: { editor, view, pipeline } }: Tab): unknown {
  return view === pipeline.source ? editor.turns.take(() => void editor.save(true)) : saveBytes(view.whole);
}

function toggleInsert({ display, inserts, selection }: DocumentView): void {
  display.inserts[display.mode === 'text' ? 'text' : 'bytes'] = !inserts;
  selection.isMidByte = false;
}

function showReplace(): unknown {
  findForm.showsReplace = true;
  return showPanel('find').run();
}

export const EDIT_ACTIONS = {
  'new-document': {
    run: async () =>
      workspace.open(await request('document.create', { name: 'Untitled', content: new Uint8Array() })),
  },
  save: onTab(save),
  'save-as': onTab(saveAs),
  undo: travel('undo'),
  redo: travel('redo'),
  cut: edit(cut, hasSelection),
  'paste-here': edit((editor, view) => paste(editor, view, isInHex(view) ? 'literal' : 'text')),
  'paste-text': edit((editor, view) => paste(editor, view, 'text')),
  'paste-literal': edit((editor, view) => paste(editor, view, 'literal')),
  delete: edit(
    (editor, view) => write(editor, view, view.selection.range?.length ?? 0, bytesContent([])),
    hasSelection,
  ),
  'insert-mode': {
    ...onEditable(toggleInsert),
    checked: () => workspace.active?.focusedView.inserts ?? false,
  },
  'insert-bytes': onEditable((view) => dialogs.open(import('./FillDialog.svelte'), { view, inserts: true })),
  fill: onEditable(
    (view) => dialogs.open(import('./FillDialog.svelte'), { view, inserts: false }),
    hasSelection,
  ),
  'write-value': onEditable((view) => askForValue(view, view.selection.start)),
  replace: onEditable(showReplace, hasBytes),
  'replace-next': edit(replaceNext, canReplace),
  'replace-all': edit(replaceAll, canReplace),
} satisfies Partial<Record<CommandId, Action>>;
