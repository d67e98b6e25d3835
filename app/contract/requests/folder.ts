import * as v from 'valibot';
import type { FileSummary } from '../../diagnose/folder-summary';
import { request, wholeNumber } from './request';

export const MAX_FOLDER_ROWS = 100_000;

export interface FolderInfo {
  id: number;
  name: string;
  path: string;
}

/** With none of `summary`, `skipped` and `error`, the file is yet to be read. */
export interface FolderRow {
  /** By which the window names the file. */
  index: number;
  /** From the folder on. */
  path: string;
  size?: number;
  summary?: FileSummary;
  skipped?: string;
  error?: string;
}

const folder = wholeNumber;
const rows = v.array(wholeNumber);

export const FOLDER_REQUESTS = {
  'folder.choose': request()({}),
  /** For a page that starts again after a crash. */
  'folder.allOpen': request<FolderInfo[]>()({}),
  /** Numbers the rows afresh. False where there are more than `MAX_FOLDER_ROWS`. */
  'folder.list': request<boolean, FolderRow[]>()({ folder }),
  'folder.examine': request<undefined, FolderRow[]>()({ folder, rows }),
  'folder.openRows': request()({ folder, rows }),
  /** As `convert.chooseFiles` does. */
  'folder.chooseRows': request<string[]>()({ folder, rows }),
  'folder.close': request()({ folder }),
};

export type FolderEvent = { type: 'folder-opened'; folder: FolderInfo };
