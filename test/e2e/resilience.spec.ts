import {
  appendFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { noise } from '../support/streams';
import { scratchFile, scratchFolder } from '../support/tools';
import {
  clipboardText,
  crashPage,
  expect,
  expectClipboard,
  IS_LINUX,
  paste,
  runRecipe,
  setClipboard,
  SPARSE,
  sparseFile,
  steps,
  test,
  textView,
} from './fixtures';

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

test('a file that changes while open is noticed, is never copied as a mix, and reloads with its steps', async ({
  start,
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot rename over an open file');
  const path = scratchFile('a.txt', 'abc');
  const app = await start([path]);
  await expect(app.status).toContainText('ASCII');
  await setClipboard(app, 'as it was');
  appendFileSync(path, 'def');
  await expect(app.page.getByText('has grown')).toBeVisible();
  await app.press('Ctrl+Shift+c');
  await expect(app.messages).toContainText('changed while it was being read');
  expect(await clipboardText(app)).toBe('as it was');
  await app.button('Reload').click();
  await expect(app.status).toContainText('6 bytes');

  await runRecipe(app, 'to-hex');
  await expect(app.status).toContainText('12 bytes');
  truncateSync(path, 1);
  await expect(app.page.getByText('has shrunk')).toBeVisible();
  renameSync(scratchFile('new', 'xy'), path);
  await expect(app.page.getByText('taken this one’s place')).toBeVisible();
  await app.button('Reload').click();
  await expect(app.grid).toContainText('7879');
  rmSync(path);
  await expect(app.page.getByText('has been deleted')).toBeVisible();
});

test('a worker that dies is reported, leaves no file, and the next job works', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const app = await start();
  // The first worker may have started already, so they are caught when they are given work.
  await app.electron.evaluate(() => {
    const { prototype } = process.getBuiltinModule('node:worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function (...args) {
      (globalThis.workers ??= []).push(this);
      postMessage.apply(this, args);
    };
  });
  await app.answerOpenDialog(sparseFile(50 * 2 ** 30));
  await app.menu('open');
  const target = await app.answerSaveDialog();
  await app.menu('save-bytes');
  await expect(app.button('Cancel saving')).toBeVisible();
  await app.electron.evaluate(() => globalThis.workers.forEach((worker) => worker.terminate()));
  await expect(app.messages).toContainText('crashed');
  await expect.poll(() => readdirSync(dirname(target))).toEqual([]);
  await app.press('Ctrl+c');
  await expectClipboard(app, '00');
});

test('quitting in the middle of a save leaves no file', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const app = await start([sparseFile(50 * 2 ** 30)]);
  const target = await app.answerSaveDialog();
  await app.menu('save-bytes');
  await expect(app.button('Cancel saving')).toBeVisible();
  await app.electron.close();
  expect(readdirSync(dirname(target))).toEqual([]);
});

test('a crashed page comes back with its tabs and steps', async ({ start }) => {
  const app = await start([scratchFile('kept.bin', 'abc')]);
  await paste(app, 'pasted');
  await runRecipe(app, 'to-hex');
  await expect(textView(app)).toContainText('706173746564');
  const pageText = await crashPage(app);
  await expect.poll(pageText).toMatch(/kept\.bin.*pasted.*706173746564.*to-hex.*crashed/s);
});

test('nothing pasted is stored, and a kill leaves no temporary data', async ({ start }) => {
  const temporary = scratchFolder();
  const app = await start([scratchFile('large', noise(5_000_000))], {
    env: { TMPDIR: temporary, TEMP: temporary },
  });
  await runRecipe(app, 'to-hex');
  await expect(app.status).toContainText('10,000,000 bytes');
  if (IS_LINUX) {
    const descriptors = `/proc/${await app.electron.evaluate(() => process.pid)}/fd`;
    const stage = readdirSync(descriptors)
      .map((fd) => statSync(join(descriptors, fd), { throwIfNoEntry: false }))
      .find((stats) => stats?.size === 10_000_000);
    expect([stage!.mode & 0o777, stage!.nlink]).toEqual([0o600, 0]);
  }
  await paste(app, 'a-secret-token');
  await runRecipe(app, 'decode utf-8');
  await expect(steps(app)).toContainText(/decode utf-8\s*14 bytes/);
  await app.menu('theme:dark');
  await expect.poll(() => readFileSync(join(app.userData, 'settings.json'), 'utf8')).toContain('dark');
  app.electron.process().kill('SIGKILL');

  expect(filesUnder(temporary).filter((path) => path.includes('.hexplain-'))).toEqual([]);
  const holdsSecret = (path) =>
    (['utf8', 'utf16le'] as const).some((encoding) =>
      readFileSync(path).includes('a-secret-token', 0, encoding),
    );
  expect([...filesUnder(temporary), ...filesUnder(app.userData)].filter(holdsSecret)).toEqual([]);
});

test('damaged settings are set aside, and the window keeps its size', async ({ start }) => {
  const userData = scratchFolder();
  writeFileSync(join(userData, 'settings.json'), '{ "formatVersion": 1, "recipes": [');
  const first = await start([], { userData });
  await expect(first.messages).toContainText('settings were damaged');
  await first.resize(950, 640);
  await expect.poll(() => first.page.evaluate('innerWidth')).toBe(950);
  await first.electron.close();
  const aside = readdirSync(userData).find((name) => name.startsWith('settings.damaged'))!;
  expect(readFileSync(join(userData, aside), 'utf8')).toBe('{ "formatVersion": 1, "recipes": [');

  const second = await start([], { userData });
  expect(await second.page.evaluate('innerWidth')).toBe(950);
});
