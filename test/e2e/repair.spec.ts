import { scratchFile } from '../support/tools';
import { expect, expectClipboard, finding, paste, test, textView } from './fixtures';

test('pasted mojibake is explained and repaired', async ({ start }) => {
  const app = await start();
  await paste(app, 'Ïðèâåò, ìèð');
  await finding(app, 'Windows-1251 was read as Windows-1252')
    .getByRole('button', { name: 'Explain…' })
    .click();
  await expect(app.dialog.getByLabel('Repaired')).toHaveText('Привет, мир');
  await expect(app.dialog.getByLabel('Repaired').locator('mark').first()).toContainText('Привет');
  await expect(app.dialog).toContainText(/Likely cause.+To prevent it.+/s);
  await app.button('Repair and copy').click();
  await expectClipboard(app, 'Привет, мир');
  await expect(textView(app)).toContainText('Привет, мир');
});

test('only the garbled part of a file is changed', async ({ start }) => {
  const app = await start([scratchFile('a.csv', 'Zoë;Orléans\r\nJosÃ©;MÃ¡laga\r\n')]);
  await app.button('Repair').click();
  await expect(textView(app)).toContainText('José');
  await app.menu('copy-text');
  await expectClipboard(app, 'Zoë;Orléans\r\nJosé;Málaga\r\n');
});

test('sound text is left alone, but a chain can be forced on it', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'déjà vu')]);
  await expect(app.status).toContainText('UTF-8');
  await app.menu('repair');
  await expect(app.dialog).toContainText('nothing to repair');
  await app.button('I know what happened…').click();
  await app.dialog.getByLabel('Written in').selectOption('windows-1251');
  await expect(app.dialog.getByLabel('Repaired')).toHaveText('dйjа vu');
});

test('lost characters are reported as gone, with no fix', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'Name: ?????? ????????, city: M\ufffdnchen\n')]);
  await expect(finding(app, /gone/).first()).toBeVisible();
  await expect(app.page.locator('.suggested')).toHaveCount(0);
});

test('a text is shown as it would look after a chain', async ({ start }) => {
  const app = await start();
  await app.menu('garble');
  await app.dialog.getByLabel('Sound text').fill('è');
  await expect(app.dialog.getByLabel('Garbled text')).toHaveText('Ã¨');
  await app.button('And again…').click();
  await expect(app.dialog.getByLabel('Garbled text')).toHaveText('ÃƒÂ¨');
});

test('a sample on the empty window opens with its finding', async ({ start }) => {
  const app = await start();
  await app.button(/^NULs between letters/).click();
  await expect(app.status).toContainText('UTF-16LE');
  await expect(finding(app, /character/)).toBeVisible();
});

test('each fix is marked, a symptom is not shown, and a lossy fix is not the main button', async ({
  start,
}) => {
  const app = await start([scratchFile('a.txt', Buffer.from('María García\n').toString('latin1'))]);
  await expect(finding(app, 'UTF-8 was read as')).toContainText('Exact');
  await expect(app.page.getByRole('article')).toHaveCount(1);

  await app.answerOpenDialog(scratchFile('b.txt', Buffer.from('Привет, мир').subarray(0, -1)));
  await app.menu('open');
  await expect(finding(app, 'cut short')).toContainText('Lossy');
  await expect(app.button('Remove the partial character')).toHaveClass(['button small', 'button small']);
});

test('UTF-16 appended to a log is decoded with the rest', async ({ start }) => {
  const log = Buffer.concat([
    Buffer.from('backup started\r\n'),
    Buffer.from('copied Zoë.doc\r\n', 'utf16le'),
  ]);
  const app = await start([scratchFile('a.log', log)]);
  await app.button('Decode both').click();
  await expect(textView(app)).toContainText('copied Zoë.doc');
  await app.menu('copy-text');
  await expectClipboard(app, 'backup started\r\ncopied Zoë.doc\r\n');
});
