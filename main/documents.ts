import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import { cancelledError } from '@app/errors';
import type { DocumentInfo, FileChange } from '@app/contract/requests/documents';
import type { Session } from '@app/contract/requests/session';
import { openFile } from './files/open-file';
import { sharedCopy, type Storage } from './files/source-handle';
import { watchForChange } from './files/watch';

interface OpenDocument {
  info: DocumentInfo;
  storage: Storage;
  /** Shown in a tab of its own, unlike the stages of a recipe. */
  isTab: boolean;
  state: string | null;
  /** The window, until it closes the document, and each request that is reading it. */
  holders: number;
  stopWatching?: () => void;
}

/** Everything the window can read: files the user opened, pasted values and the stages of recipes. */
export class Documents {
  private readonly open = new Map<number, OpenDocument>();
  private lastId = 0;

  constructor(private readonly onChange: (id: number, change: FileChange) => void) {}

  addFile(path: string): DocumentInfo {
    const file = openFile(path);
    const document = this.register(file, basename(path), path, true);
    document.stopWatching = watchForChange(path, file, (change) => this.onChange(document.info.id, change));
    return document.info;
  }

  addTab(name: string, storage: Storage): DocumentInfo {
    return this.register(storage, name, null, true).info;
  }

  /** Kept in memory only: what was pasted or typed is never stored. */
  addValue(name: string, content: string | Uint8Array): DocumentInfo {
    const isText = typeof content === 'string';
    return Object.assign(this.addTab(name, sharedCopy(isText ? Buffer.from(content) : content)), { isText });
  }

  addStage(name: string, storage: Storage): DocumentInfo {
    return this.register(storage, name, null, false).info;
  }

  info(id: number): DocumentInfo {
    return this.get(id).info;
  }

  findByPath(path: string): DocumentInfo | undefined {
    return this.tabs().find(({ document }) => document.path === path)?.document;
  }

  tabs(): Session['tabs'] {
    return [...this.open.values()]
      .filter(({ isTab }) => isTab)
      .map(({ info, state }) => ({ document: info, state }));
  }

  remember(id: number, state: string): void {
    this.get(id).state = state;
  }

  /** Keeps the descriptor open until `release`: once closed, its number could come to mean another file. */
  hold(id: number): { storage: Storage; release(): void } {
    const document = this.get(id);
    document.holders++;
    return { storage: document.storage, release: () => release(document) };
  }

  close(id: number): void {
    const document = this.open.get(id);
    if (!document) return;
    this.open.delete(id);
    document.stopWatching?.();
    release(document);
  }

  closeStages(): void {
    for (const [id, { isTab }] of this.open) if (!isTab) this.close(id);
  }

  private register(storage: Storage, name: string, path: string | null, isTab: boolean): OpenDocument {
    const size = storage instanceof Uint8Array ? storage.length : storage.size;
    const document = {
      info: { id: ++this.lastId, name, path, size, isText: false },
      storage,
      isTab,
      state: null,
      holders: 1,
    };
    this.open.set(document.info.id, document);
    return document;
  }

  private get(id: number): OpenDocument {
    const document = this.open.get(id);
    // A request can cross the closing of its tab, and then nobody waits for it.
    if (!document) throw cancelledError();
    return document;
  }
}

function release(document: OpenDocument): void {
  if (--document.holders === 0 && !(document.storage instanceof Uint8Array)) closeSync(document.storage.fd);
}
