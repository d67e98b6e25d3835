import { basename } from 'node:path';
import type { FolderEvent, FolderInfo } from '@app/contract/requests/folder';
import { isFolder } from './files/folder-walk';

/** The folders that the user opened. */
export class Folders {
  private readonly opened = new Map<number, FolderInfo>();
  private lastId = 0;

  constructor(private readonly send: (event: FolderEvent) => void) {}

  /** False where the path is no folder. */
  open(path: string): boolean {
    if (!isFolder(path)) return false;
    const known = [...this.opened.values()].find((folder) => folder.path === path);
    const folder = known ?? { id: ++this.lastId, name: basename(path) || path, path };
    this.opened.set(folder.id, folder);
    this.send({ type: 'folder-opened', folder });
    return true;
  }
}
