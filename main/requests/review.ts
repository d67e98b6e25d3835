import type { REVIEW_REQUESTS } from '@app/contract/requests/review';
import type { Handlers } from './call';

export const reviewHandlers: Handlers<typeof REVIEW_REQUESTS> = {};
