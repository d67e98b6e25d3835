export const FOLDER_REQUESTS = {};

export type FolderEvent = never;
