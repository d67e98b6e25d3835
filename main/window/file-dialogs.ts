import { dirname, join } from 'node:path';
import { app, dialog, type BaseWindow } from 'electron';
import { safeFileName } from '../files/names';
import type { NativeMenus } from './menu';

/** The only source of paths besides the command line and a drop. */
export class FileDialogs {
  /** From Electron 43 the dialogs no longer remember it themselves. */
  private folder: string | undefined;

  constructor(
    private readonly parent: () => BaseWindow,
    private readonly menus: NativeMenus,
  ) {}

  rememberFolderOf(path: string): void {
    this.folder = dirname(path);
  }

  chooseFiles(title: string): Promise<string[]> {
    return this.choose(title, ['openFile', 'multiSelections']);
  }

  async chooseFile(title: string): Promise<string | undefined> {
    return (await this.choose(title, ['openFile']))[0];
  }

  async chooseFolder(title: string): Promise<string | undefined> {
    return (await this.choose(title, ['openDirectory', 'createDirectory']))[0];
  }

  async chooseTarget(suggestedName: string): Promise<string | undefined> {
    const { canceled, filePath } = await this.menus.duringPanel(() =>
      dialog.showSaveDialog(this.parent(), {
        defaultPath: join(this.folder ?? app.getPath('home'), safeFileName(suggestedName)),
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      }),
    );
    if (canceled || !filePath) return undefined;
    this.rememberFolderOf(filePath);
    return filePath;
  }

  private async choose(
    title: string,
    properties: Electron.OpenDialogOptions['properties'],
  ): Promise<string[]> {
    const { filePaths } = await this.menus.duringPanel(() =>
      dialog.showOpenDialog(this.parent(), {
        title,
        // A sheet on macOS has no title bar.
        message: title,
        properties,
        defaultPath: this.folder,
      }),
    );
    if (filePaths[0]) this.rememberFolderOf(filePaths[0]);
    return filePaths;
  }
}
