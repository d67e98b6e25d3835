import type { PREVIEW_REQUESTS } from '@app/contract/requests/preview';
import type { Handlers } from './call';

export const previewHandlers: Handlers<typeof PREVIEW_REQUESTS> = {};
