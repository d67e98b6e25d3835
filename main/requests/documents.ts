import { readBytes } from '@app/bytes/source';
import { cancelledError, dataError, usageError } from '@app/errors';
import type { DOCUMENT_REQUESTS } from '@app/contract/requests/documents';
import { readClipboardBytes, readClipboardText } from '../clipboard';
import { mayDiscard } from '../editing/keeping';
import { titleOf } from '../files/names';
import type { Handlers } from './call';
import { storeResult } from './storing';

export const documentHandlers: Handlers<typeof DOCUMENT_REQUESTS> = {
  async 'document.choose'(_, { application }) {
    application.openPaths(await application.dialogs.chooseFiles('Open'));
  },
  'document.openRecent'({ index }, { application }) {
    application.openPaths(application.settings.current.recentFiles.slice(index, index + 1));
  },
  async 'document.paste'(_, { application: { documents } }) {
    const bytes = await readClipboardBytes();
    const content = bytes.length > 0 ? bytes : await readClipboardText();
    if (content.length === 0) throw dataError('The clipboard holds no text or bytes to paste.');
    return documents.addValue(await titleOf(content), content);
  },
  'document.create': ({ name, content }, { application }) => application.documents.addValue(name, content),
  async 'document.duplicate'({ name, source }, call) {
    const { storage } = await storeResult((overflow) => call.job('recipes.copy', source, overflow));
    return call.application.documents.addTab(name, storage);
  },
  'document.reload'({ document }, call) {
    const editor = call.editor(document);
    return editor.inTurn(async () => {
      const { path } = editor.info;
      if (path === null) throw usageError('Only a file can be reloaded.');
      if (editor.discardable !== editor.state.revision && !(await mayDiscard(editor, call)))
        throw cancelledError();
      const reloaded = call.application.addFile(editor.info.path!);
      call.application.documents.close(document);
      return reloaded;
    });
  },
  'document.close': ({ document }, { application }) => application.documents.close(document),
  'document.read': ({ offset, length, ...source }, call) => readBytes(call.view(source), offset, length),
};
