import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFile, scratchFolder } from '../support/tools';
import { expect, expectClipboard, test } from './fixtures';

const SPANISH = 'El señor Muñoz está en Córdoba, mañana también.\r\n';
const target = (app) => app.dialog.getByLabel('To', { exact: true });

test('what would be lost is listed before anything is written, and UTF-8 is the way out', async ({
  start,
}) => {
  const app = await start([scratchFile('a.txt', 'Привет\nмир Ҁ')]);
  await app.menu('convert');
  await target(app).selectOption('windows-1251');
  await expect(app.dialog.getByRole('row', { name: /U\+0480/ })).toContainText('offset 20 (0x14), line 2');
  await expect(app.button('Save as…')).toBeDisabled();

  await app.dialog.getByLabel('Only if everything fits').check();
  await expect(app.dialog).toContainText('UTF-8, because Windows-1251 cannot hold it all');
  await app.dialog.getByLabel('Only if everything fits').uncheck();
  await app.dialog.getByLabel('If something would be lost').selectOption('replace');
  await expect(app.dialog.getByLabel('After, in Windows-1251')).toHaveText('Привет мир ?');
  const saved = await app.answerSaveDialog();
  await app.button('Save as…').click();
  await expect(app.messages).toContainText('Replaced 1 character');
  expect(readFileSync(saved, 'hex')).toBe('cff0e8e2e5f20aece8f0203f');
});

test('a file is converted in place and shown as it now is', async ({ start }) => {
  const path = scratchFile('a.txt', Buffer.from(SPANISH, 'latin1'));
  const app = await start([path]);
  await app.menu('convert');
  await app.dialog.getByLabel('Line ends').selectOption('lf');
  await app.button('In place…').click();
  await app.dialog.getByRole('button', { name: 'Overwrite' }).click();
  await expect(app.status).toContainText('UTF-8');
  expect(readFileSync(path, 'utf8')).toBe(SPANISH.replace('\r', ''));
});

test('converting in place does not overwrite a file that has taken the opened one’s place', async ({
  start,
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot rename over an open file');
  const path = scratchFile('a.txt', SPANISH);
  const app = await start([path]);
  await app.menu('convert');
  await app.button('In place…').click();
  renameSync(scratchFile('new', 'newer work'), path);
  await app.dialog.getByRole('button', { name: 'Overwrite' }).click();
  await expect(app.dialog).toContainText('no longer the file that was opened');
  expect(readFileSync(path, 'utf8')).toBe('newer work');
});

test('appending refuses a target in another encoding, and writes no second BOM', async ({ start }) => {
  const log = scratchFile('log.txt', Buffer.from('\ufefffirst\r\n', 'utf16le'));
  const app = await start([scratchFile('a.txt', SPANISH)]);
  await app.answerOpenDialog(log);
  await app.menu('convert');
  await app.button('Append to…').click();
  await expect(app.dialog.getByRole('alert')).toContainText('UTF-16');
  await target(app).selectOption('utf-16');
  await app.button('Append to…').click();
  await expect(app.messages).toContainText('Appended to log.txt');
  expect(readFileSync(log, 'utf16le')).toBe(`\ufefffirst\r\n${SPANISH}`);
});

test('converted text is copied', async ({ start }) => {
  const app = await start([scratchFile('a.txt', Buffer.from(`\ufeff${SPANISH}`, 'utf16le'))]);
  await app.menu('convert');
  await app.button('Copy as text').click();
  await expectClipboard(app, SPANISH);
});

test('several files are converted, with a result for each', async ({ start }) => {
  const app = await start();
  await app.answerOpenDialog(scratchFile('good.txt', SPANISH), scratchFile('bad.txt', 'Привет'));
  await app.menu('convert-files');
  await target(app).selectOption('windows-1252');
  const row = (name) => app.dialog.getByRole('row', { name });
  await expect(row('bad.txt')).toContainText(/Would lose .П. \(U\+041F\)/);
  const folder = scratchFolder();
  await app.answerOpenDialog(folder);
  await app.button('Save in a folder…').click();
  await expect(row('bad.txt')).toContainText('Not converted');
  await expect(row('good.txt')).toContainText('Converted: UTF-8 to Windows-1252');
  expect(readdirSync(folder)).toEqual(['good.txt']);
  expect(readFileSync(join(folder, 'good.txt'), 'latin1')).toBe(SPANISH);
});
