import { close, closeSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { netSplices } from '@app/bytes/edits/changes';
import type { Tree } from '@app/bytes/edits/forest';
import { History } from '@app/bytes/edits/history';
import type { Store } from '@app/bytes/edits/snapshot';
import { moveRanges } from '@app/bytes/edits/splices';
import type { DocumentInfo, FileChange } from '@app/contract/requests/documents';
import type { Bookmark, EditState } from '@app/contract/requests/edits';
import { ioError, usageError } from '@app/errors';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import { MIB } from '@app/numbers';
import { isolated } from '@app/visible-text';
import { hasChanged, type OpenFile } from '../files/open-file';
import type { PlainStorage, SourceHandle } from '../files/source-handle';
import { stampOf, watchForChange, type Stamp } from '../files/watch';

export type Edits = History<OpenFile, Bookmark>;

/** One open document: where its bytes are, its edits, and the descriptors that they need. */
export class Editor {
  /** Null until the first edit. */
  history: Edits | null = null;
  /** The file as it was opened or last saved. */
  stamp: Stamp | null = null;
  /** The revision that the user has agreed to lose. */
  discardable: number | null = null;
  /** The revision that a conversion in place has written to the file, so that reloading loses nothing. */
  converted: number | null = null;
  /** Why it cannot be saved where it is. */
  obstacle: string | null = null;
  private marks: Bookmark[] = [];
  private readonly descriptors = new Set<number>();
  private readonly spent: number[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private moved: Promise<unknown> = Promise.resolve();
  private expired = newFlag();
  private stopWatching = (): void => {};

  constructor(
    private opened: DocumentInfo,
    public storage: PlainStorage,
    private readonly onChange: (change: FileChange) => void,
  ) {
    if (storage instanceof Uint8Array) return;
    this.descriptors.add(storage.fd);
    if (opened.path !== null) this.follow(opened.path, storage);
  }

  get info(): DocumentInfo {
    return { ...this.opened, size: this.history?.size ?? this.opened.size };
  }

  get isModified(): boolean {
    return this.history !== null && this.history.index !== this.history.savedIndex;
  }

  get bookmarks(): Bookmark[] {
    return this.history?.marks ?? this.marks;
  }

  set bookmarks(bookmarks: Bookmark[]) {
    this.marks = bookmarks.toSorted((a, b) => a.offset - b.offset);
    if (this.history) this.history.marks = this.marks;
  }

  get state(): EditState {
    const { info: document, history, isModified, bookmarks } = this;
    const [position, steps] = history ? [history.position, history.stops.length - 1] : [0, 0];
    return { document, revision: history?.current.revision ?? 0, position, steps, isModified, bookmarks };
  }

  /** Where the bookmarks are in the file, without the unsaved edits. */
  savedBookmarks(): Bookmark[] {
    if (!this.history || this.bookmarks.length === 0) return this.bookmarks;
    const undoing: number[] = [];
    for (const { offset, removed, inserted } of netSplices(this.history.comparison()))
      undoing.push(offset, inserted, removed);
    return moveRanges(this.bookmarks, undoing, false);
  }

  handle(revision = this.state.revision): SourceHandle {
    const { storage, history, expired } = this;
    const lease = { document: this.opened.id, revision, expired };
    const tree = history?.treeOf(revision);
    if (tree === undefined && revision > 0) throw usageError('The document has no such revision.');
    const fd = storage instanceof Uint8Array ? undefined : storage.fd;
    return { storage: history ? { ...history.snapshot(tree), fd } : storage, lease };
  }

  /** The same bytes, once a save has finished moving them. */
  async renew(revision: number): Promise<SourceHandle> {
    await this.moved;
    return this.handle(revision);
  }

  /** Changes are made one at a time, in the order asked. */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  edits(): Edits {
    const { storage, opened } = this;
    if (this.history) return this.history;
    const store = storeOf(storage);
    if (!(storage instanceof Uint8Array) && hasChanged(storage))
      throw ioError(`${isolated(opened.name)} was changed by another program. Reload it before you edit it.`);
    return (this.history = new History(store, opened.size, this.marks));
  }

  /** Takes over a temporary file, and gives all of it. */
  adopt(file: OpenFile): Tree {
    if (file.size > MIB) {
      this.descriptors.add(file.fd);
      return this.edits().addStore({ file }, file.size);
    }
    try {
      return this.edits().addBytes(contentOf(file));
    } finally {
      closeSync(file.fd);
    }
  }

  /** Holds back the readers and the watcher, until the function that it gives is called. */
  beginMove(): () => void {
    let resume!: () => void;
    this.moved = new Promise<void>((resolve) => (resume = resolve));
    Atomics.store(this.expired, 0, 1);
    this.stopWatching();
    return () => {
      this.expired = newFlag();
      this.watch();
      resume();
    };
  }

  /** From now on this is the document's file. */
  follow(path: string, file: OpenFile): void {
    this.descriptors.add(file.fd);
    this.storage = file;
    this.stamp = stampOf(file.fd);
    this.opened = { ...this.opened, path, name: basename(path) };
    this.watch();
  }

  /** No revision needs it any longer, but a request may still have its number. */
  retire({ fd }: OpenFile): void {
    if (this.descriptors.delete(fd)) this.spent.push(fd);
  }

  /** While no request holds the document. Off this thread, since closing a replaced file frees all of its blocks. */
  closeSpent(): void {
    for (const fd of this.spent.splice(0)) close(fd, () => {});
  }

  close(): void {
    this.stopWatching();
    for (const fd of [...this.spent.splice(0), ...this.descriptors]) closeSync(fd);
    this.descriptors.clear();
  }

  private watch(): void {
    this.stopWatching();
    const { path } = this.opened;
    if (path !== null) this.stopWatching = watchForChange(path, this.stamp!, this.onChange);
  }
}

/** A small file is edited as a copy, so that what another program then does to it costs the edits nothing. */
export function storeOf(storage: PlainStorage): Store<OpenFile> {
  if (storage instanceof Uint8Array) return storage;
  return storage.size > MAX_BYTES_IN_MEMORY ? { file: storage } : contentOf(storage);
}

function contentOf({ fd, size }: OpenFile): Uint8Array {
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  for (let filled = 0, count = 1; filled < size && count > 0; filled += count)
    count = readSync(fd, bytes, filled, size - filled, filled);
  return bytes;
}

function newFlag(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}
