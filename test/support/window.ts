import { join, resolve } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { scratchFolder } from './tools';

export interface LaunchOptions {
  userData?: string;
  /** A packaged application, instead of the checkout on the development runtime. */
  executable?: string;
  env?: Record<string, string>;
}

export function commandLine(files: string[], userData: string, executable?: string) {
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return {
    executablePath: executable ?? process.env.HEXPLAIN_ELECTRON!,
    args: [...sandbox, `--user-data-dir=${userData}`, ...(executable ? [] : [resolve('.')]), ...files],
  };
}

/**
 * The inspector may run an evaluation in the middle of the main process's own code, and V8 can then collect the result
 * before it is sent. So each waits for a turn of the event loop.
 */
function evaluateBetweenTasks(electron: ElectronApplication) {
  const evaluate = electron.evaluate.bind(electron);
  electron.evaluate = (work, argument) =>
    evaluate(
      new Function('...args', `return new Promise(setImmediate).then(() => (${work})(...args))`),
      argument,
    );
}

/** Where nothing shows, the sizes tell a window that has none from a page that was not told its size. */
async function waitForContent(electron: ElectronApplication, page: Page) {
  try {
    await page.getByRole('main').waitFor();
  } catch (cause) {
    const sizes = {
      window: await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.getSize()),
      page: await page.evaluate('[innerWidth, innerHeight]'),
    };
    throw new Error(`The window shows nothing: ${JSON.stringify(sizes)}`, { cause });
  }
}

/** Starts the real application, and gives what a user could do to it. */
export async function launch(
  files: string[] = [],
  { userData = scratchFolder(), executable, env }: LaunchOptions = {},
) {
  const electron = await _electron.launch({
    ...commandLine(files, userData, executable),
    env: { ...process.env, ...env } as Record<string, string>,
    colorScheme: null,
  });
  evaluateBetweenTasks(electron);
  const page = await electron.firstWindow();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error.stack)));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await waitForContent(electron, page);

  return {
    electron,
    page,
    errors,
    userData,
    grid: page.getByRole('grid', { name: 'Bytes' }),
    status: page.getByRole('contentinfo'),
    messages: page.getByRole('log'),
    dialog: page.getByRole('dialog'),
    button: (name: string | RegExp) => page.getByRole('button', { name, exact: true }),
    press: async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key.replace('Ctrl', 'ControlOrMeta'));
    },

    /** Clicks an item of the native menu, once it is enabled. */
    menu: (id: string) =>
      electron.evaluate(async ({ Menu }, wanted) => {
        for (let tries = 0; !Menu.getApplicationMenu()?.getMenuItemById(wanted)?.enabled; tries++) {
          if (tries > 500) throw new Error(`The menu item ${wanted} is not enabled.`);
          await new Promise((done) => setTimeout(done, 10));
        }
        Menu.getApplicationMenu()!.getMenuItemById(wanted)!.click();
      }, id),

    /** The system's file dialogs cannot be driven, so these stand in for the user's answer. */
    answerOpenDialog: (...paths: string[]) =>
      electron.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths),
    answerSaveDialog: async (path = join(scratchFolder(), 'saved')) => {
      await electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      return path;
    },

    resize: (width: number, height: number) =>
      electron.evaluate(
        ({ BrowserWindow }, size) =>
          BrowserWindow.getAllWindows()[0]!.setContentSize(size.width, size.height),
        { width, height },
      ),
  };
}

export type Hexplain = Awaited<ReturnType<typeof launch>>;
