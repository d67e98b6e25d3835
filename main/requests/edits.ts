import type { EDIT_REQUESTS } from '@app/contract/requests/edits';
import type { Handlers } from './call';

export const editHandlers: Handlers<typeof EDIT_REQUESTS> = {};
