export const PREVIEW_REQUESTS = {};
