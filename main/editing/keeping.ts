// Saving as the user meets it: where to, what went wrong, and the question before edits are lost.
import { dialog } from 'electron';
import type { SaveResult } from '@app/contract/requests/edits';
import { isFailure } from '@app/errors';
import { isolated } from '@app/visible-text';
import type { Application } from '../application';
import type { Call } from '../requests/call';
import type { Editor } from './editor';

const [SAVE, DISCARD, CANCEL] = [0, 1, 2];
const MAX_REMEMBERED_FILES = 200;
const MAX_REMEMBERED_BOOKMARKS = 1000;
const MAX_LABEL_LENGTH = 500;

/** In the editor's turn. */
export async function saveEdits(editor: Editor, as: boolean, call: Call): Promise<SaveResult> {
  const { application, signal } = call;
  const { path, name } = editor.info;
  if (!as && path !== null && !editor.isModified)
    return { outcome: 'saved', state: editor.state, warning: null };
  if (path !== null) application.dialogs.rememberFolderOf(path);
  const chosen = as || path === null ? await application.dialogs.chooseTarget(name) : null;
  if (chosen === undefined) return { outcome: 'left' };
  try {
    const { save } = await import('./save');
    const warning = await save(editor, chosen, {
      journals: application.journals,
      signal,
      write: (storage, target) => call.job('edits.write', { storage }, target),
    });
    if (chosen !== null) application.addRecentFiles([chosen]);
    rememberBookmarks(editor, application);
    return { outcome: 'saved', state: editor.state, warning };
  } catch (error) {
    if (!isFailure(error, 'io')) throw error;
    return {
      outcome: 'refused',
      message: `${error.message} Your edits are kept: use Save As to put them elsewhere.`,
    };
  }
}

/** In the editor's turn. Asks until the edits are saved or given up, or the user would rather stay. */
export async function mayDiscard(editor: Editor, call: Call): Promise<boolean> {
  const { window, menus } = call.application;
  if (editor.converted === editor.state.revision) return true;
  for (let refusal: string | null = null; editor.isModified;) {
    const { name, path } = editor.info;
    const options: Electron.MessageBoxOptions = {
      type: refusal ? 'error' : 'warning',
      message: refusal ? `${isolated(name)} could not be saved.` : `Save your edits to ${isolated(name)}?`,
      detail: refusal ?? "They will be lost if you don't save them.",
      buttons: [refusal || path === null ? 'Save As…' : 'Save', "Don't Save", 'Cancel'],
      defaultId: SAVE,
      cancelId: CANCEL,
      noLink: true,
    };
    const { response } = await menus.duringPanel(() =>
      window.browser ? dialog.showMessageBox(window.browser, options) : dialog.showMessageBox(options),
    );
    if (response !== SAVE) return response === DISCARD;
    const result = await saveEdits(editor, refusal !== null, call);
    if (result.outcome === 'left') return false;
    if (result.outcome === 'refused') {
      refusal = result.message;
      continue;
    }
    window.send({ type: 'saved', state: result.state });
    // Closing would hide it.
    if (result.warning) window.send({ type: 'problem', message: result.warning });
    return result.warning === null;
  }
  return true;
}

export function rememberBookmarks(editor: Editor, { settings }: Application): void {
  const { path } = editor.info;
  if (path === null) return;
  const bookmarks = editor
    .savedBookmarks()
    .slice(0, MAX_REMEMBERED_BOOKMARKS)
    .map((bookmark) => ({ ...bookmark, label: bookmark.label.slice(0, MAX_LABEL_LENGTH) }));
  const files = settings.current.bookmarks ?? [];
  const others = files.filter((file) => file.path !== path);
  if (bookmarks.length > 0)
    settings.update({ bookmarks: [{ path, bookmarks }, ...others].slice(0, MAX_REMEMBERED_FILES) });
  else if (others.length < files.length) settings.update({ bookmarks: others });
}
