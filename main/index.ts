import { join } from 'node:path';
import { app, Menu } from 'electron';
import * as v from 'valibot';
import { toFailure } from '@app/errors';
import { Application } from './application';
import { exactArguments } from './files/arguments';
import { absolutePath } from './files/disk';
import { serveRequests } from './requests';
import { prepareSecurity, sandboxWarning, secureSession } from './window/security';

const BUILT_FOLDER = join(__dirname, '..');
/** `appId` in electron-builder.yml, which the installer gives its shortcuts. */
const APP_ID = 'app.hexplain';

/** Unpackaged, the first argument that is not a flag is the application's own folder. */
function pathsOnCommandLine(): string[] {
  const args = exactArguments().slice(1);
  const flagsEnd = args.includes('--') ? args.indexOf('--') : args.length;
  const names = args.filter((argument, index) => index > flagsEnd || !argument.startsWith('-'));
  return names.slice(process.defaultApp ? 1 : 0).map(absolutePath);
}

/** In base64, because Electron loses the whole message for some names, such as Cyrillic with a space in it. */
function packPaths(paths: string[]): { packed: string } {
  return { packed: Buffer.from(JSON.stringify(paths)).toString('base64') };
}

function unpackPaths(sent: unknown): string[] {
  if (!v.is(v.object({ packed: v.string() }), sent)) return [];
  return v.parse(v.array(v.string()), JSON.parse(Buffer.from(sent.packed, 'base64').toString()));
}

function start(paths: string[]): void {
  prepareSecurity();
  // Otherwise the window does not join its pinned button on the taskbar.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  // Spares Electron building its default menu.
  Menu.setApplicationMenu(null);
  const application = new Application(BUILT_FOLDER);
  serveRequests(application);
  application.openPaths(paths);
  const warning = sandboxWarning();
  if (warning) application.window.send({ type: 'problem', message: warning });
  // Electron's own answer is a dialog that stops everything, with a stack trace in it.
  process.on('uncaughtException', (error) => {
    console.error(error);
    application.window.send({ type: 'problem', message: toFailure(error).message });
  });

  // Chromium reorders a second launch's arguments, so it sends the paths itself.
  app.on('second-instance', (_event, _argv, _folder, sent) => application.openPaths(unpackPaths(sent)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    application.openPaths([path]);
  });
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.finish().then(() => app.exit());
  });

  void app.whenReady().then(() => {
    secureSession(join(BUILT_FOLDER, 'renderer'));
    application.applyAppearance();
    application.window.show();
    application.menus.rebuild();
    app.on('activate', () => application.window.show());
  });
}

const paths = pathsOnCommandLine();
if (app.requestSingleInstanceLock(packPaths(paths))) start(paths);
else app.quit();
