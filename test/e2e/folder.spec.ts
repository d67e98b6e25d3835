import { mkdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seriousProblems } from '../support/axe';
import { scratchFile, scratchFolder } from '../support/tools';
import { expect, IS_LINUX, SPARSE, test } from './fixtures';

const SPANISH = 'El señor Muñoz está en Córdoba, mañana también.\r\n';
const table = (app) => app.page.getByRole('grid', { name: 'Files' });
const row = (app, name) => table(app).getByRole('row', { name });
const paths = (app) => table(app).locator('[role=gridcell]:first-child');

function sampleFolder() {
  const folder = join(scratchFolder(), 'exports');
  mkdirSync(join(folder, 'old'), { recursive: true });
  writeFileSync(join(folder, 'a.txt'), Buffer.from(SPANISH, 'latin1'));
  writeFileSync(join(folder, 'old', 'a.txt'), Buffer.from(`\ufeff${SPANISH}`, 'utf16le'));
  writeFileSync(join(folder, 'people.csv'), 'id;name\n1;JosÃ© MuÃ±oz\n2;Lee\n');
  return folder;
}

test('a folder is a table that sorts, and stays a tab when a file is opened from it', async ({ start }) => {
  test.skip(!IS_LINUX, 'It needs a link, and a name that only Linux allows');
  const folder = sampleFolder();
  symlinkSync(scratchFile('outside.txt', 'JosÃ©'), join(folder, 'link'));
  writeFileSync(Buffer.from(`${folder}/<b>\n\xff.txt`, 'latin1'), 'odd');
  const app = await start([folder]);
  await expect(app.page.getByRole('heading')).toHaveText('4 files, 1 with a fault, 1 skipped');
  await expect(row(app, 'people.csv')).toHaveText(/33 bytes\s*CSV text\s*UTF-8\s*LF\s*Fault:\s*Garbled text/);
  await expect(row(app, 'link')).toContainText('A link, not followed');

  await app.button('Size').click();
  await expect(paths(app)).toHaveText(['<b>␊<U+DCFF>.txt', 'people.csv', 'a.txt', 'old/a.txt', 'link']);
  await app.button('Findings').click();
  await table(app).focus();
  await app.press('Home');
  await expect(app.page.getByRole('region')).toContainText('JosÃ© → José');
  expect(await seriousProblems(app)).toEqual([]);

  await app.press('Enter');
  await expect(app.page).toHaveTitle('people.csv — Hexplain');
  await app.menu('next-tab');
  await expect(table(app)).toBeFocused();
  await app.press('ArrowDown', 'Enter');
  await expect(app.status).toContainText('3 bytes');
  await app.page.getByRole('tab', { name: 'exports' }).click();
  await app.press('Ctrl+w');
  await expect(app.page.getByRole('tab')).toHaveText(['people.csv', '<b>␊<U+DCFF>.txt']);
});

test('selected files are converted, into their subfolders or in place', async ({ start }) => {
  const folder = sampleFolder();
  const app = await start();
  await app.answerOpenDialog(folder);
  await app.menu('open-folder');
  await expect(row(app, 'Windows-1252')).toBeVisible();
  await app.press('ArrowDown', 'Shift+ArrowDown');
  await app.button('Convert…').click();
  const target = scratchFolder();
  await app.answerOpenDialog(target);
  await app.button('Save in a folder…').click();
  await expect(app.dialog.getByText('Converted:')).toHaveCount(2);
  for (const name of ['a.txt', 'old/a.txt']) expect(readFileSync(join(target, name), 'utf8')).toBe(SPANISH);

  await app.press('Escape');
  await row(app, 'UTF-16').click();
  await app.menu('convert-files');
  await app.button('In place…').click();
  await app.button('Overwrite').click();
  await expect(app.dialog).toContainText('Converted:');
  await app.press('Escape');
  await expect(row(app, 'old')).toContainText('UTF-8');
  expect(readFileSync(join(folder, 'old', 'a.txt'), 'utf8')).toBe(SPANISH);
});

test('reading can be cancelled and continued, and a file that has gone is one row', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const folder = sampleFolder();
  const large = join(folder, 'large.log');
  writeFileSync(large, 'A line of a log.\n'.repeat(100_000));
  truncateSync(large, 2 ** 37);
  const app = await start([folder]);
  await expect(app.status).toContainText('Reading 2 of 4 files');
  await app.button('Cancel reading').click();
  await expect(app.page.getByRole('main')).toContainText('Stopped with');
  await expect(row(app, 'people.csv')).toContainText('Not read yet');
  rmSync(large);
  await app.button('Continue').click();
  await expect(row(app, 'large.log')).toContainText('Cannot be read');
  await expect(row(app, 'people.csv')).toContainText('Garbled text');
});
