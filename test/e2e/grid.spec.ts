import { appendFileSync } from 'node:fs';
import { noise } from '../support/streams';
import { scratchFile } from '../support/tools';
import { centreOf, expect, expectClipboard, goTo, gridRow, SPARSE, sparseFile, test } from './fixtures';

const EVERY_BYTE = Buffer.from(Array.from({ length: 4096 }, (_, index) => index & 255));

test('rows hold 8, 16, 32 or as many bytes as fit', async ({ start }) => {
  const app = await start([scratchFile('a.bin', EVERY_BYTE)]);
  await expect(gridRow(app, '00000040')).toContainText(/40\s*41.*4F\s*@ABCDEFGHIJKLMNO/);
  const secondOffset = app.grid.getByRole('rowheader').nth(1);
  await app.menu('row:8');
  await expect(secondOffset).toHaveText('00000008');
  await app.menu('row:32');
  await expect(secondOffset).toHaveText('00000020');
  await app.menu('row:fit');
  await app.resize(900, 600);
  await expect(secondOffset).toHaveText('00000010');
});

test('the mouse selects, and scrolls when dragged past the edge', async ({ start }) => {
  const app = await start([scratchFile('a.bin', EVERY_BYTE)]);
  await expect(gridRow(app, '00000010')).toContainText('1F');
  const { mouse } = app.page;
  await mouse.move(...(await centreOf(app, 0x13)));
  await mouse.down();
  await mouse.move(...(await centreOf(app, 0x0f)));
  await mouse.up();
  await app.press('Ctrl+c');
  await expectClipboard(app, '0F 10 11 12 13');

  await mouse.move(...(await centreOf(app, 0x20)));
  await mouse.down();
  const area = (await app.grid.boundingBox())!;
  await mouse.move(area.x + area.width - 5, area.y + area.height + 55);
  await expect(app.status).toContainText('4,064 bytes selected');
  await mouse.up();
  await expect(gridRow(app, '00000FF0')).toBeVisible();
});

test('Go to and Select Range take numbers, and refuse what lies outside', async ({ start }) => {
  const app = await start([scratchFile('a.bin', EVERY_BYTE)]);
  for (const [typed, shown] of [
    ['0x800', '(2,048)'],
    ['-48', '(2,000)'],
    ['end-1', '(4,095)'],
  ]) {
    await goTo(app, typed);
    await expect(app.status).toContainText(shown);
  }
  await app.press('Ctrl+Shift+a');
  await app.dialog.getByLabel('First byte').fill('65');
  await app.dialog.getByRole('textbox', { name: 'Length' }).fill('5000');
  await expect(app.dialog).toContainText('runs past the end');
  await app.dialog.getByRole('textbox', { name: 'Length' }).fill('3');
  await app.press('Enter', 'Ctrl+Shift+c');
  await expectClipboard(app, '0x414243');
});

test('the scrollbar and the keys reach the ends of a 1 TB file', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const path = sparseFile(2 ** 40 - 4, noise(64));
  appendFileSync(path, 'TAIL');
  const app = await start([path]);
  const thumb = (await app.page.locator('.thumb').boundingBox())!;
  await app.page.mouse.move(thumb.x + 7, thumb.y + 7);
  await app.page.mouse.down();
  await app.page.mouse.move(thumb.x + 7, 2000);
  await expect(gridRow(app, 'FFFFFFFFF0')).toContainText('TAIL');
  await app.page.keyboard.down('Shift');
  await app.page.mouse.move(thumb.x + 7, 1998);
  await expect(gridRow(app, 'FFFFFFFFF0')).toBeHidden();
  await expect(gridRow(app, 'FFFFFFFFD0')).toBeVisible();
  await app.page.keyboard.up('Shift');
  await app.page.mouse.up();

  await app.grid.focus();
  await app.press('Ctrl+End', 'ArrowLeft', 'Shift+End', 'Ctrl+c');
  await expectClipboard(app, '49 4C');
  await app.press('Ctrl+Home');
  await expect(gridRow(app, '0000000000')).toBeVisible();
});

test('bytes that are not read yet look pending, not like zeros', async ({ start }) => {
  const app = await start([scratchFile('a.bin', Buffer.alloc(1_000_000))]);
  await expect(gridRow(app, '00000010').getByRole('gridcell').first()).toHaveText('00');
  // A disk that never answers.
  await app.electron.evaluate(({ ipcMain }) => void ipcMain.removeAllListeners('call'));
  await app.press('Ctrl+End');
  const cell = gridRow(app, '000F4230').getByRole('gridcell').first();
  await expect(cell).toHaveClass(/pending/);
  await expect(cell).toBeEmpty();
});

test('a value at the cursor is copied by a click', async ({ start }) => {
  const app = await start([scratchFile('a.bin', Buffer.from('00fffe0000', 'hex'))]);
  await app.press('ArrowRight');
  await expect(app.button('int16, little-endian: -257')).toBeVisible();
  await app.button('uint16, big-endian: 65534').click();
  await expectClipboard(app, '65534');
});
