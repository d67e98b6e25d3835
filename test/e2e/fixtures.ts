import { execFile, spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { promisify } from 'node:util';
import { test as base, expect } from '@playwright/test';
import { scratchFile } from '../support/tools';
import { launch, type Hexplain, type LaunchOptions } from '../support/window';

export { expect };

export const IS_LINUX = process.platform === 'linux';

/** About unsaved edits. The system's message box cannot be driven, so this stands in for the user's answer. */
export const answerQuestion = (app: Hexplain, answer: 'save' | 'discard' | 'cancel') =>
  app.electron.evaluate(({ dialog }, response) => {
    globalThis.asked = 0;
    dialog.showMessageBox = async () => (globalThis.asked++, { response, checkboxChecked: false });
  }, ['save', 'discard', 'cancel'].indexOf(answer));

/** `start(files)` launches the application. It is closed after the test, which fails if the page logged an error. */
export const test = base.extend<{ start: (files?: string[], options?: LaunchOptions) => Promise<Hexplain> }>({
  // eslint-disable-next-line no-empty-pattern
  async start({}, use) {
    const started: Hexplain[] = [];
    await use(async (files, options) => started[started.push(await launch(files, options)) - 1]!);
    for (const app of started) {
      await answerQuestion(app, 'discard').catch(() => {});
      await app.electron.close().catch(() => {});
    }
    expect(started.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

export async function xclip(type = 'UTF8_STRING') {
  const args = ['-selection', 'clipboard', '-o', '-t', type];
  return (await promisify(execFile)('xclip', args, { encoding: 'buffer', maxBuffer: 2 ** 29 })).stdout;
}

/** As another program sees it, where there is one to ask. */
export async function clipboardText(app: Hexplain) {
  if (!IS_LINUX) return app.electron.evaluate(({ clipboard }) => clipboard.readText());
  return xclip().then(String, () => '');
}

export async function expectClipboard(app: Hexplain, text: string) {
  await expect.poll(() => clipboardText(app)).toBe(text);
}

export async function setClipboard(app: Hexplain, content: string | Uint8Array, type = 'UTF8_STRING') {
  if (!IS_LINUX)
    return app.electron.evaluate(({ clipboard }, text) => clipboard.writeText(text), String(content));
  spawnSync('xclip', ['-selection', 'clipboard', '-t', type], {
    input: content,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  await expect
    .poll(() =>
      xclip(type).then(
        (bytes) => bytes.equals(Buffer.from(content)),
        () => false,
      ),
    )
    .toBe(true);
}

export const SPARSE = { skip: process.platform === 'win32', why: 'NTFS would write out every byte' };

export function sparseFile(size: number, head: string | Uint8Array = '') {
  const path = scratchFile('sparse.bin', head);
  truncateSync(path, size);
  return path;
}

export const gridRow = (app: Hexplain, offset: string) =>
  app.grid.getByRole('row').filter({ has: app.page.getByRole('rowheader', { name: offset, exact: true }) });

export async function goTo(app: Hexplain, offset: string) {
  await app.menu('go-to');
  await app.dialog.getByLabel('Offset').fill(offset);
  await app.press('Enter');
  await expect(app.dialog).toBeHidden();
}

/** The middle of a byte's hex cell, in a grid of 16 bytes a row that is scrolled to the top. */
export async function centreOf(app: Hexplain, offset: number) {
  const cell = app.grid
    .getByRole('row')
    .nth(1 + (offset >> 4))
    .getByRole('gridcell')
    .nth(offset & 15);
  const box = (await cell.boundingBox())!;
  return [box.x + box.width / 2, box.y + box.height / 2] as const;
}

export const finding = (app: Hexplain, text: string | RegExp) =>
  app.page.getByRole('article').filter({ hasText: text });

export const textView = (app: Hexplain) => app.page.getByRole('textbox', { name: 'Text', exact: true });

export const answer = (app: Hexplain) => app.page.getByRole('region', { name: 'Answer' });

export const steps = (app: Hexplain) => app.page.getByRole('region', { name: 'Steps' });

export async function paste(app: Hexplain, text: string) {
  const tabs = app.page.getByRole('tab');
  // The title names an open tab from the first frame, but the tab bar comes with the second.
  if ((await app.page.title()) !== 'Hexplain') await tabs.first().waitFor();
  const count = await tabs.count();
  await setClipboard(app, text);
  await app.press('Ctrl+v');
  await expect(tabs).toHaveCount(count + 1);
}

export async function runRecipe(app: Hexplain, recipe: string) {
  await app.menu('recipes');
  await app.dialog.getByLabel('Steps, joined by |').fill(recipe);
  await app.press('Enter');
  await expect(app.dialog).toBeHidden();
}

/** Kills the page's process. Playwright's page dies with it, so this gives another way to read the new one. */
export async function crashPage({ electron }: Hexplain) {
  await electron.evaluate(({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    process.kill(contents.getOSProcessId(), 'SIGKILL');
    return new Promise((done) => contents.once('did-finish-load', () => done(null)));
  });
  return () =>
    electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.textContent'),
    );
}
