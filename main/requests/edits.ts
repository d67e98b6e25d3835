import { EDIT_REQUESTS } from '@app/contract/requests/edits';
import { usageError } from '@app/errors';
import type { Handlers } from './call';

function refuse(): never {
  throw usageError('This document cannot be edited.');
}

export const editHandlers: Handlers<typeof EDIT_REQUESTS> = {
  ...(Object.fromEntries(Object.keys(EDIT_REQUESTS).map((name) => [name, refuse])) as Record<
    keyof typeof EDIT_REQUESTS,
    typeof refuse
  >),
  'edit.state': ({ document }, { application }) => ({
    document: application.documents.info(document),
    revision: 0,
    position: 0,
    steps: 0,
    isModified: false,
    bookmarks: [],
  }),
  'edit.changesIn': () => [],
  'edit.mayDiscard': () => true,
  'edit.setBookmarks': () => {},
};
