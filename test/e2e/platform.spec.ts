import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { createPackage } from '@electron/asar';
import { scratchFile, scratchFolder } from '../support/tools';
import { commandLine } from '../support/window';
import { expect, expectClipboard, IS_LINUX, runRecipe, test } from './fixtures';

test('a file named *.asar is opened, written and replaced like any other', async ({ start }) => {
  const [archive, copy] = ['real.asar', 'copy.asar'].map((name) => join(scratchFolder(), name));
  await createPackage(dirname(scratchFile('inside.txt', 'abc')), archive);
  const app = await start([scratchFile('broken.asar', 'xyz'), archive]);
  await expect(app.page.getByRole('tab')).toHaveText(['broken.asar', 'real.asar']);
  await app.answerSaveDialog(copy);
  await app.menu('save-bytes');
  await expect(app.messages).toContainText('Saved copy.asar');
  expect(readFileSync(copy)).toEqual(readFileSync(archive));

  await app.menu('close-tab');
  await expect(app.page).toHaveTitle('broken.asar — Hexplain');
  await app.menu('save-bytes');
  await expect.poll(() => readFileSync(copy, 'utf8')).toBe('xyz');
});

test('a second launch opens a name in another script, with a space in it', async ({ start }) => {
  const app = await start();
  const { executablePath, args } = commandLine([scratchFile('мой файл', 'a')], app.userData);
  await promisify(execFile)(executablePath, args);
  await expect(app.page.getByRole('tab')).toHaveText(['мой файл']);
});

test('names that are not UTF-8 open from a command line, and from the recent files', async ({ start }) => {
  test.skip(!IS_LINUX, 'only Linux has such names');
  const first = await start();
  const { executablePath, args } = commandLine([], first.userData);
  const script = String.raw`mkdir $'\xff' && cd $'\xff' && printf one >$'a \xe8' && printf two >$'a \xe9' && "$@" a*`;
  await promisify(execFile)('bash', ['-c', script, 'bash', executablePath, ...args], {
    cwd: scratchFolder(),
  });
  await expect(first.page.getByRole('tab')).toHaveText(['a <U+DCE8>', 'a <U+DCE9>']);
  await first.menu('copy-as:sqlserver');
  await expectClipboard(first, '0x74776F');
  await first.electron.close();

  const second = await start([], { userData: first.userData });
  await second.button(/^a <U\+DCE8>/).click();
  await expect(second.grid).toBeVisible();
  await runRecipe(second, 'to-hex');
  await second.menu('copy-command');
  await expect(second.messages).toContainText('Copied the recipe');
  const command = await second.electron.evaluate(({ clipboard }) => clipboard.readText());
  expect(String(execFileSync('sh', ['-c', `hexplain() { cat "$3"; }; ${command}`]))).toBe('one');
});

test('a command is copied for the shell chosen, or refused with the reason', async ({ start }) => {
  const path = scratchFile('100% R&D', 'abc');
  const app = await start([path]);
  await runRecipe(app, 'gzip');
  await app.menu('command-for:powershell');
  const command = `hexplain run "gzip" "${path}" -o "${path}.out"`;
  await expectClipboard(app, command);
  await app.menu('command-for:cmd');
  await expect(app.messages).toContainText('Not copied: Command Prompt has no safe way to write the %');
  await expectClipboard(app, command);
});

test("while a file panel is open, the editing items are the system's and ours are off", async ({ start }) => {
  const app = await start([scratchFile('a', 'abc')]);
  const editMenu = () =>
    app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!
        .items.find(({ label }) => label.endsWith('Edit'))!
        .submenu!.items.filter(({ type, enabled }) => type === 'normal' && enabled)
        .map(({ role, id }) => role?.toLowerCase() ?? id),
    );
  const panel = await app.electron.evaluateHandle(({ dialog }) => {
    const opened = { cancel() {} };
    dialog.showOpenDialog = () =>
      new Promise((answer) => (opened.cancel = () => answer({ canceled: true, filePaths: [] })));
    return opened;
  });
  await app.menu('open');
  const expectMenu = (items) =>
    expect(async () => expect(await editMenu()).toEqual(items)).toPass({ timeout: 20_000 });
  await expectMenu(['undo', 'redo', 'cut', 'copy', 'paste', 'selectall']);
  // While the menu is rebuilt, Electron can collect the promise that a call from here waits on.
  await panel.evaluate((opened) => void setTimeout(opened.cancel, 100));
  await expectMenu(expect.arrayContaining(['select-all', 'copy-last']));
});

test('an AppImage without the sandbox says so', async ({ start }) => {
  test.skip(process.getuid?.() !== 0, 'only root runs without the sandbox');
  const app = await start([], { env: { APPIMAGE: 'hexplain.AppImage' } });
  await expect(app.messages).toContainText("without Chromium's sandbox");
});
