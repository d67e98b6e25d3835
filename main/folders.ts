import { basename } from 'node:path';
import type { FolderEvent, FolderInfo } from '@app/contract/requests/folder';
import { cancelledError } from '@app/errors';
import { isFolder } from './files/folder-walk';

export interface OpenFolder {
  info: FolderInfo;
  /** The full path of each row that the window was given. */
  paths: string[];
}

/** The folders that the user opened. */
export class Folders {
  private readonly opened = new Map<number, OpenFolder>();
  private lastId = 0;

  constructor(private readonly send: (event: FolderEvent) => void) {}

  /** False where the path is no folder. */
  open(path: string): boolean {
    if (!isFolder(path)) return false;
    const known = this.all().find((folder) => folder.path === path);
    const info = known ?? { id: ++this.lastId, name: basename(path) || path, path };
    if (!known) this.opened.set(info.id, { info, paths: [] });
    this.send({ type: 'folder-opened', folder: info });
    return true;
  }

  all(): FolderInfo[] {
    return [...this.opened.values()].map(({ info }) => info);
  }

  get(id: number): OpenFolder {
    const folder = this.opened.get(id);
    // A request can cross the closing of its tab, and then nobody waits for it.
    if (!folder) throw cancelledError();
    return folder;
  }

  close(id: number): void {
    this.opened.delete(id);
  }
}
