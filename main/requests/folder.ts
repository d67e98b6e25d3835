import type { FOLDER_REQUESTS } from '@app/contract/requests/folder';
import type { Handlers } from './call';

export const folderHandlers: Handlers<typeof FOLDER_REQUESTS> = {};
