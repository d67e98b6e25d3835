import { basename } from 'node:path';
import { cancelledError, usageError } from '@app/errors';
import type { DocumentInfo, FileChange } from '@app/contract/requests/documents';
import type { Bookmark } from '@app/contract/requests/edits';
import type { Session } from '@app/contract/requests/session';
import { Editor } from './editing/editor';
import { openFile } from './files/open-file';
import { sharedCopy, type PlainStorage } from './files/source-handle';

interface OpenDocument {
  editor: Editor;
  /** Shown in a tab of its own, unlike the stages of a recipe. */
  isTab: boolean;
  state: string | null;
  /** The requests that are reading it. */
  holders: number;
}

/** Everything the window can read: files the user opened, pasted values and the stages of recipes. */
export class Documents {
  private readonly open = new Map<number, OpenDocument>();
  private lastId = 0;

  constructor(private readonly onChange: (id: number, change: FileChange) => void) {}

  addFile(path: string, bookmarks: Bookmark[] = []): DocumentInfo {
    const info = this.register(openFile(path), { name: basename(path), path }, true);
    this.get(info.id).editor.bookmarks = bookmarks.filter(({ offset }) => offset <= info.size);
    return info;
  }

  addTab(name: string, storage: PlainStorage): DocumentInfo {
    return this.register(storage, { name }, true);
  }

  /** Kept in memory only: what was pasted or typed is never stored. */
  addValue(name: string, content: string | Uint8Array): DocumentInfo {
    const isText = typeof content === 'string';
    return this.register(sharedCopy(isText ? Buffer.from(content) : content), { name, isText }, true);
  }

  addStage(name: string, storage: PlainStorage): DocumentInfo {
    return this.register(storage, { name }, false);
  }

  info(id: number): DocumentInfo {
    return this.get(id).editor.info;
  }

  isModified(id: number): boolean {
    return this.get(id).editor.isModified;
  }

  findByPath(path: string): DocumentInfo | undefined {
    return this.tabs().find(({ document }) => document.path === path)?.document;
  }

  tabs(): Session['tabs'] {
    return [...this.open.values()]
      .filter(({ isTab }) => isTab)
      .map(({ editor, state }) => ({ document: editor.info, state }));
  }

  remember(id: number, state: string): void {
    this.get(id).state = state;
  }

  checkEditable(id: number): void {
    if (!this.get(id).isTab) throw usageError("A step's output is edited by adding a step after it.");
  }

  /** Keeps its descriptors open until `release`: once closed, a number could come to mean another file. */
  hold(id: number): { editor: Editor; release(): void } {
    const document = this.get(id);
    document.holders++;
    const release = (): void => {
      if (--document.holders > 0) return;
      if (this.open.has(id)) document.editor.closeSpent();
      else document.editor.close();
    };
    return { editor: document.editor, release };
  }

  close(id: number): void {
    if (!this.open.has(id)) return;
    const { release } = this.hold(id);
    this.open.delete(id);
    release();
  }

  closeStages(): void {
    for (const [id, { isTab }] of this.open) if (!isTab) this.close(id);
  }

  private register(
    storage: PlainStorage,
    given: Partial<DocumentInfo> & { name: string },
    isTab: boolean,
  ): DocumentInfo {
    const id = ++this.lastId;
    const size = storage instanceof Uint8Array ? storage.length : storage.size;
    const editor = new Editor({ id, path: null, size, isText: false, ...given }, storage, (change) => {
      if (this.open.has(id)) this.onChange(id, change);
    });
    this.open.set(id, { editor, isTab, state: null, holders: 0 });
    return editor.info;
  }

  private get(id: number): OpenDocument {
    const document = this.open.get(id);
    // A request can cross the closing of its tab, and then nobody waits for it.
    if (!document) throw cancelledError();
    return document;
  }
}
