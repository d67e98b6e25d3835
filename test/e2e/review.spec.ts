import { readFileSync } from 'node:fs';
import { seriousProblems } from '../support/axe';
import { scratchFile } from '../support/tools';
import { expect, test } from './fixtures';

const GARBLED =
  '\ufeffid;name;city\r\n1;JosÃ©;MÃ¡laga\r\n2;MarÃa;KÃ¶ln\r\n3;JosÃ©;BesanÃ§on\r\n4;K??ln;ZÃ¼rich\r\n';
const changes = (app) => app.dialog.getByRole('treegrid', { name: 'Changes' });
const rows = (app) => changes(app).getByRole('row');

test('changes are left out by keyboard, and the rest are saved as the file was written', async ({
  start,
}) => {
  const path = scratchFile('people.csv', Buffer.from(GARBLED, 'utf16le'));
  const app = await start([path]);
  await app.menu('review');
  await expect(rows(app).nth(1)).toHaveText(/3:6\s*2;MarÃa;KÃ¶ln\s*2;María;Köln\s*1\s*Guess/);
  await expect(rows(app).nth(2)).toContainText('Gone from this data');
  await expect(changes(app)).toBeFocused();
  await app.press('Space', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'Space');
  await expect(app.dialog).toContainText('5 of 7 changes');
  expect(await seriousProblems(app)).toEqual([]);

  await app.press('Enter');
  await expect(app.status).toContainText(`(${2 * GARBLED.lastIndexOf('Ã©')})`);
  await expect(app.status).toContainText('4 bytes selected');
  await app.button('Back to the review').click();
  await expect(app.dialog).toContainText('5 of 7 changes');

  const saved = await app.answerSaveDialog();
  await app.button('Save as…').click();
  await expect(app.messages).toContainText('5 changes made and 2 left out');
  expect(readFileSync(saved, 'utf16le')).toBe(
    '\ufeffid;name;city\r\n1;José;Málaga\r\n2;MarÃa;Köln\r\n3;JosÃ©;Besançon\r\n4;K??ln;Zürich\r\n',
  );
  expect(readFileSync(path, 'utf16le')).toBe(GARBLED);
});

test('a character that the code page lacks is named, and UTF-8 is the way out', async ({ start }) => {
  const table = (city) =>
    `Stadt;Gruß\r\nKöln;Viele Grüße\r\nMünchen;Schöne Grüße\r\n${city};Grüße zurück\r\n`;
  const path = scratchFile('cities.csv', Buffer.from(table('Wroc&#322;aw'), 'latin1'));
  const app = await start([path]);
  await app.menu('review');
  await expect(app.dialog.getByRole('alert')).toContainText(
    'U+0142 (ł), on line 4, cannot be written in Windows-1252',
  );
  await expect(app.button('Save as…')).toBeDisabled();
  await app.button('Use UTF-8 with a BOM').click();
  await app.answerSaveDialog(path);
  await app.button('Save as…').click();
  await expect(app.status).toContainText('UTF-8 with BOM');
  expect(readFileSync(path, 'utf8')).toBe(`\ufeff${table('Wrocław')}`);
});

test('the reading chosen in the repair dialog is the one reviewed', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'Ïðèâåò, ìèð! Êàê äåëà?\n')]);
  await expect(app.status).toContainText('UTF-8');
  await app.menu('repair');
  await app.button('Review and save…').click();
  await expect(rows(app)).toHaveCount(5);
  await rows(app).nth(2).getByRole('checkbox').click();
  const saved = await app.answerSaveDialog();
  await app.button('Save as…').click();
  await expect(app.dialog).toBeHidden();
  expect(readFileSync(saved, 'utf8')).toBe('Привет, ìèð! Как дела?\n');
});
