export const EDIT_REQUESTS = {};

export type EditEvent = never;
