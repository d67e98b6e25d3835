export const REVIEW_REQUESTS = {};
