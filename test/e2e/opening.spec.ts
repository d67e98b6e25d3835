import { execFile, execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFile, scratchFolder } from '../support/tools';
import { commandLine } from '../support/window';
import { expect, IS_LINUX, test } from './fixtures';

test('files open by dialog, drop, second launch and the system, each in one tab', async ({ start }) => {
  const app = await start();
  const tabs = app.page.getByRole('tab');
  const chosen = scratchFile('chosen', 'a');
  await app.answerOpenDialog(chosen);
  await app.press('Ctrl+o');
  await expect(tabs).toHaveText(['chosen']);
  await expect(app.grid).toBeFocused();

  const devtools = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files: [scratchFile('dropped', 'b')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 200, y: 200, data });
  }
  await expect(tabs).toHaveText(['chosen', 'dropped']);

  const { executablePath, args } = commandLine([scratchFile('launched', 'c')], app.userData);
  await promisify(execFile)(executablePath, args);
  await expect(tabs).toHaveText(['chosen', 'dropped', 'launched']);

  await app.electron.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    chosen,
  );
  await expect(app.page).toHaveTitle('chosen — Hexplain');
  await expect(tabs).toHaveCount(3);

  await app.press('Control+Tab');
  await expect(app.page).toHaveTitle('dropped — Hexplain');
  await app.press('Ctrl+w');
  await expect(tabs).toHaveText(['chosen', 'launched']);
});

test('recent files and preferences are there at the next start', async ({ start }) => {
  const first = await start([scratchFile('report.bin', Uint8Array.of(0, 1, 0xfe, 0x80, 3))]);
  await first.menu('copy-as:python');
  await expect(first.messages).toContainText('Copied');
  await first.electron.close();

  const second = await start([], { userData: first.userData });
  await second.button(/^report\.bin/).click();
  await expect(second.button('Copy as Python')).toBeVisible();
});

test('a missing file, a FIFO and an empty file each get a plain message', async ({ start }) => {
  const folder = scratchFolder();
  if (IS_LINUX) execFileSync('mkfifo', [join(folder, 'fifo')]);
  const app = await start([join(folder, 'missing'), join(folder, 'fifo'), scratchFile('empty', '')]);
  await expect(app.messages).toContainText('missing: there is no such file.');
  if (IS_LINUX) await expect(app.messages).toContainText('it is a pipe (FIFO), not a file.');
  await expect(app.page.getByText('This file is empty')).toBeVisible();
});
