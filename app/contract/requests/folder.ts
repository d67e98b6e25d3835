export interface FolderInfo {
  id: number;
  name: string;
  path: string;
}

export const FOLDER_REQUESTS = {};

export type FolderEvent = { type: 'folder-opened'; folder: FolderInfo };
