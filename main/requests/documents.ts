import { fileTypeOf } from '@app/bytes/file-type';
import { readBytes } from '@app/bytes/source';
import { usageError } from '@app/errors';
import type { DOCUMENT_REQUESTS } from '@app/protocol/documents';
import type { Handlers } from './call';

export const documentHandlers: Handlers<typeof DOCUMENT_REQUESTS> = {
  async 'document.choose'(_, { application }) {
    application.openPaths(await application.dialogs.chooseFiles('Open'));
  },
  'document.openRecent'({ index }, { application }) {
    application.openPaths(application.settings.current.recentFiles.slice(index, index + 1));
  },
  'document.reload'({ document }, { application: { documents } }) {
    const { path } = documents.info(document);
    if (path === null) throw usageError('Only a file can be reloaded.');
    const reloaded = documents.addFile(path);
    documents.close(document);
    return reloaded;
  },
  'document.close': ({ document }, { application }) => application.documents.close(document),
  'document.read': ({ document, offset, length }, call) => readBytes(call.view({ document }), offset, length),
  'document.type': ({ source }, call) => fileTypeOf(call.view(source)),
};
