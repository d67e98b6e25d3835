import { join, resolve } from 'node:path';
import { app, Menu } from 'electron';
import * as v from 'valibot';
import { toFailure } from '@app/errors';
import { Application } from './application';
import { serveRequests } from './requests';
import { prepareSecurity, secureSession } from './window/security';

const BUILT_FOLDER = join(__dirname, '..');

/** Unpackaged, the first argument that is not a flag is the application's own folder. */
function pathsOnCommandLine(): string[] {
  const args = process.argv.slice(1);
  const flagsEnd = args.includes('--') ? args.indexOf('--') : args.length;
  const names = args.filter((argument, index) => index > flagsEnd || !argument.startsWith('-'));
  return names.slice(process.defaultApp ? 1 : 0).map((name) => resolve(name));
}

function start(paths: string[]): void {
  prepareSecurity();
  // Spares Electron building its default menu.
  Menu.setApplicationMenu(null);
  const application = new Application(BUILT_FOLDER);
  serveRequests(application);
  application.openPaths(paths);
  // Electron's own answer is a dialog that stops everything, with a stack trace in it.
  process.on('uncaughtException', (error) => {
    console.error(error);
    application.window.send({ type: 'problem', message: toFailure(error).message });
  });

  // Chromium reorders a second launch's arguments, so it sends the paths itself.
  app.on('second-instance', (_event, _argv, _folder, sent) =>
    application.openPaths(v.is(v.object({ paths: v.array(v.string()) }), sent) ? sent.paths : []),
  );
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
if (app.requestSingleInstanceLock({ paths })) start(paths);
else app.quit();
