import { join } from 'node:path';
import { app, nativeTheme } from 'electron';
import type { DocumentInfo } from '@app/contract/requests/documents';
import { toFailure } from '@app/errors';
import { Documents } from './documents';
import { mayDiscard } from './editing/keeping';
import { recoverSaves } from './files/recover';
import { Folders } from './folders';
import { JobPool } from './jobs/pool';
import { Call } from './requests/call';
import { RunningCalls } from './requests/running-calls';
import { SettingsStore } from './settings';
import { FileDialogs } from './window/file-dialogs';
import { MainWindow } from './window/main-window';
import { NativeMenus } from './window/menu';

const MAX_RECENT_FILES = 12;
const MENU_DELAY_MS = 600;
/** No request of the page has this number. */
const NO_CALL = -1;

/** The parts of the main process, and what takes more than one of them. */
export class Application {
  readonly window: MainWindow;
  readonly jobs: JobPool;
  readonly settings: SettingsStore;
  readonly journals = join(app.getPath('userData'), 'journals');
  readonly calls = new RunningCalls();
  readonly documents = new Documents((document, change) =>
    this.window.send({ type: 'changed', document, change }),
  );
  readonly folders = new Folders((event) => this.window.send(event));
  readonly menus = new NativeMenus({
    recentFiles: () => this.settings.current.recentFiles,
    openPath: (path) => this.openPaths([path]),
    run: (command) => {
      this.window.show();
      this.window.send({ type: 'command', command });
    },
  });
  readonly dialogs = new FileDialogs(() => this.window.browser!, this.menus);

  constructor(readonly builtFolder: string) {
    this.jobs = new JobPool(join(builtFolder, 'main', 'worker.cjs'));
    this.window = new MainWindow({
      preloadPath: join(builtFolder, 'preload', 'index.cjs'),
      placement: () => this.settings.current.window,
      hasUnsaved: () => this.documents.tabs().some(({ document }) => this.documents.isModified(document.id)),
      settleUnsaved: () => this.settleUnsaved(),
      onClose: (placement) => this.settings.update({ window: placement }),
      onPageLost: () => void this.calls.cancelAll(),
    });
    this.settings = new SettingsStore(join(app.getPath('userData'), 'settings.json'), (message) =>
      this.window.send({ type: 'problem', message }),
    );
    for (const { outcome, message } of recoverSaves(this.journals))
      this.window.send({ type: outcome === 'completed' ? 'notice' : 'problem', message });
  }

  openPaths(paths: string[]): void {
    const opened = paths.filter((path) => this.openPath(path));
    if (app.isReady()) this.window.show();
    if (opened.length === 0) return;
    this.dialogs.rememberFolderOf(opened[0]!);
    this.addRecentFiles(opened);
  }

  /** With the bookmarks that it had. */
  addFile(path: string): DocumentInfo {
    const remembered = this.settings.current.bookmarks?.find((file) => file.path === path);
    return this.documents.addFile(path, remembered?.bookmarks);
  }

  addRecentFiles(paths: string[]): void {
    this.setRecentFiles(
      [...new Set([...paths, ...this.settings.current.recentFiles])].slice(0, MAX_RECENT_FILES),
    );
  }

  setRecentFiles(paths: string[]): void {
    this.settings.update({ recentFiles: paths });
    this.window.send({ type: 'recent-files', paths });
    // Later, because building the menus would hold up the first requests about the file just opened.
    if (app.isReady()) setTimeout(() => this.menus.rebuild(), MENU_DELAY_MS);
  }

  applyAppearance(): void {
    const { theme, zoomLevel } = this.settings.current.preferences;
    nativeTheme.themeSource = theme;
    this.window.browser?.webContents.setZoomLevel(zoomLevel);
  }

  /** Lets running requests undo their half-written files, and the settings reach the disk. */
  async finish(): Promise<void> {
    await Promise.all([this.calls.cancelAll(), this.settings.flush()]);
  }

  /** Asks about each tab with unsaved edits, and gives false if the user would rather stay. */
  private async settleUnsaved(): Promise<boolean> {
    const call = new Call(this, NO_CALL, new AbortController().signal);
    try {
      const editors = this.documents.tabs().map(({ document }) => call.editor(document.id));
      const answered = new Map<number, number>();
      for (const editor of editors) {
        if (!(await editor.inTurn(() => mayDiscard(editor, call)))) return false;
        answered.set(editor.info.id, editor.state.revision);
      }
      // On macOS the tabs outlive the window, and must not come back with edits that were given up.
      for (const { document, isModified, revision } of editors.map(({ state }) => state))
        if (isModified && answered.get(document.id) === revision) this.documents.close(document.id);
      return true;
    } catch (error) {
      this.window.send({ type: 'problem', message: toFailure(error).message });
      return false;
    } finally {
      call.end();
    }
  }

  private openPath(path: string): boolean {
    try {
      if (this.folders.open(path)) return true;
      this.window.send({
        type: 'opened',
        document: this.documents.findByPath(path) ?? this.addFile(path),
      });
      return true;
    } catch (error) {
      this.window.send({ type: 'problem', message: toFailure(error).message });
      return false;
    }
  }
}
