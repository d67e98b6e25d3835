import { readFileSync } from 'node:fs';
import { noise } from '../support/streams';
import { scratchFile } from '../support/tools';
import { expect, expectClipboard, goTo, gridRow, runRecipe, test, textView } from './fixtures';

const summary = (app, text) => app.page.getByRole('status').filter({ hasText: text });

// Within the form, since the toolbar has a "Text" too and is there first.
const kindToFind = (app, name) => app.page.getByRole('search').getByRole('radio', { name, exact: true });

async function find(app, kind, pattern) {
  await app.menu('find');
  await kindToFind(app, kind).check();
  await app.page.getByRole('textbox', { name: 'Find', exact: true }).fill(pattern);
  await app.press('Enter');
}

test('matches are listed, marked in both views and on the map, and stepped through', async ({ start }) => {
  const app = await start([scratchFile('a.txt', `Grün${' '.repeat(96)}`.repeat(3))]);
  await expect(app.status).toContainText('UTF-8');
  await find(app, 'Text', 'GRÜN');
  await expect(summary(app, '1 of 3 matches')).toBeVisible();
  await expect(app.grid.locator('.match')).toHaveCount(6);
  await expect(app.page.locator('.map .accent')).toHaveAttribute('d', /^(M[^M]+){3}$/);
  await app.press('Enter');
  await expect(app.status).toContainText('(101)');
  await app.menu('previous-match');
  await expect(summary(app, '1 of 3')).toBeVisible();
  await app.menu('previous-match');
  await expect(app.status).toContainText('(202)');
  await app.menu('view-text');
  await expect(textView(app).locator('.match')).toHaveText(['Grün', 'Grün']);
});

test('each match is listed with the words around it', async ({ start }) => {
  const app = await start([scratchFile('a.log', 'ok\nthe disk is full\nno disk\n')]);
  await find(app, 'Text', 'disk');
  const options = app.page.getByRole('listbox').getByRole('option');
  await expect(options.locator('.text')).toHaveText(['the disk is full', 'no disk']);
  await expect(options.locator('mark')).toHaveText(['disk', 'disk']);
});

test('hex, numbers and text in any encoding are found, and a bad pattern is explained', async ({ start }) => {
  const app = await start([
    scratchFile(
      'a.bin',
      Buffer.concat([
        Buffer.from('4d5a9000000004d2', 'hex'),
        Buffer.from('secret', 'utf16le'),
        Buffer.alloc(40, 1),
      ]),
    ),
  ]);
  const options = app.page.getByRole('listbox').getByRole('option');
  await find(app, 'Hex', '4D ?? 9?');
  await expect(options).toHaveText([/0000\s*4D 5A 90/]);
  await find(app, 'Number', '1234');
  await expect(options).toHaveText([/0004.*uint32be/]);
  await kindToFind(app, 'Text').check();
  await app.page.getByLabel('All likely encodings').check();
  await find(app, 'Text', 'secret');
  await expect(options).toHaveText([/0008.*secret.*utf-16le/]);
  await find(app, 'Regex', '(unclosed');
  await expect(app.page.getByRole('textbox', { name: 'Find', exact: true })).toHaveAccessibleDescription(
    /group/i,
  );
});

test('millions of matches are counted, and those past the list are marked and reached', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'ab'.repeat(3_000_000))]);
  await find(app, 'Text', 'b');
  await expect(summary(app, /3,000,000 matches$/)).toBeVisible();
  await goTo(app, '5000000');
  await expect(app.grid.locator('.match').first()).toBeVisible();
  await app.menu('next-match');
  await expect(app.status).toContainText('(5,000,001)');
});

test('a runaway expression leaves the window alive, and is cancelled', async ({ start }) => {
  const app = await start([scratchFile('a.txt', `${'a'.repeat(60)}!${'\n'.repeat(9000)}`)]);
  await find(app, 'Regex', '(a+)+b');
  await expect(app.button('Cancel finding')).toBeVisible();
  await goTo(app, '0x2000');
  await expect(gridRow(app, '00002000')).toContainText('0A');
  await app.button('Cancel finding').click();
  await expect(summary(app, 'stopped early')).toBeVisible();
  await find(app, 'Regex', 'a!');
  await expect(summary(app, '1 of 1 match')).toBeVisible();
});

test('strings of a stage are filtered, jumped to, copied and saved', async ({ start }) => {
  const bytes = Buffer.concat([
    Buffer.from('\x01\x02alpha one\0\0\x01\x01'),
    Buffer.from('beta two\0', 'utf16le'),
    Buffer.alloc(30, 1),
  ]);
  const app = await start([scratchFile('a.b64', bytes.toString('base64'))]);
  await runRecipe(app, 'from-base64');
  await expect(app.status).toContainText('63 bytes');
  await app.menu('strings');
  const options = app.page.getByRole('listbox').getByRole('option');
  await expect(options).toHaveText([/alpha one/, /beta two\s*utf-16le/]);
  await app.page.getByLabel('Filter').fill('BETA');
  await expect(options).toHaveCount(1);
  await options.click();
  await expect(app.status).toContainText('16 bytes selected');
  const saved = await app.answerSaveDialog();
  await app.button('Save…').click();
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(saved, 'utf8')).toMatch(/^15\sutf-16le\sbeta two\n$/);
  await app.button('Copy').click();
  await expectClipboard(app, readFileSync(saved, 'utf8'));
});

test('the map shows entropy and jumps, and the histogram follows the selection', async ({ start }) => {
  const app = await start([scratchFile('a.bin', Buffer.concat([Buffer.alloc(2 ** 20), noise(2 ** 20)]))]);
  await app.menu('map:entropy');
  await expect(app.page.locator('.profile path')).toHaveAttribute(
    'd',
    /^M0 0(H0\.00v1){160}(H(0\.9\d|1\.00)v1){160}H0z$/,
  );
  const map = (await app.page.locator('.map').boundingBox())!;
  await app.page.mouse.click(map.x + 5, map.y + 0.75 * map.height);
  await expect(app.status).toContainText(/\(1,5[67]\d,\d{3}\)/);
  await app.grid.focus();
  await app.press('Ctrl+Shift+End');
  await app.button(/^Histogram/).click();
  await expect(app.page.getByText('Entropy of the selection')).toContainText('8.00');
});

test('one added byte is one difference, and the two sides scroll together', async ({ start }) => {
  const left = noise(200_000);
  const right = Buffer.concat([left.subarray(0, 70_000), Buffer.alloc(1, 7), left.subarray(70_000)]);
  right[150_001] ^= 0xff;
  const app = await start([scratchFile('right', right), scratchFile('left', left)]);
  await app.menu('compare');
  await app.dialog.getByRole('option', { name: /^right/ }).click();
  await expect(summary(app, /^2 differences$/)).toBeVisible();
  await app.button('Next difference').click();
  await expect(summary(app, '1 of 2 differences: 1 byte only on the right')).toBeVisible();
  await app.menu('next-difference');
  await expect(app.status).toContainText('(150,000)');

  const side = (name) => app.page.getByRole('group', { name });
  await side('Right').getByRole('grid').focus();
  await app.press('Ctrl+c');
  await expectClipboard(app, right.toString('hex', 150_001, 150_002).toUpperCase());
  await app.press('Ctrl+Home');
  await expect(side('Left').getByRole('rowheader').first()).toHaveText('00000000');
  await app.page.getByRole('tab', { name: 'right' }).click({ button: 'middle' });
  await expect(app.grid).toHaveCount(1);
});

test('a comparison first says when the two are the same text', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'Grüße\naus Köln\n')]);
  await app.answerOpenDialog(scratchFile('b.txt', Buffer.from('\ufeffGrüße\r\naus Köln\r\n', 'utf16le')));
  await app.menu('compare');
  await app.dialog.getByRole('option', { name: 'Another file…' }).click();
  await expect(summary(app, /text is the same.*B is UTF-16LE/)).toBeVisible();
});

test('bookmarks have labels, and back and forward retrace jumps', async ({ start }) => {
  const app = await start([scratchFile('a.bin', noise(50_000))]);
  await goTo(app, '1000');
  await app.press('Ctrl+d');
  await app.dialog.getByLabel('Label').fill('header ends');
  await app.press('Enter');
  await goTo(app, '40000');
  await app.button(/^header ends/).click();
  await expect(app.status).toContainText('(1,000)');
  await app.menu('back');
  await expect(app.status).toContainText('(40,000)');
  await app.menu('forward');
  await expect(app.status).toContainText('(1,000)');
});

test('the palette runs what the menus hold, and the sheet lists the shortcuts', async ({ start }) => {
  const app = await start([scratchFile('a.bin', 'abc')]);
  await app.press('Ctrl+k');
  await app.dialog.getByRole('combobox').fill('copy postgres');
  await app.press('Enter');
  await expectClipboard(app, "'\\x616263'::bytea");
  await app.press('F1');
  await expect(app.dialog).toContainText(/Copy in the Last Format\s*(Ctrl\+Shift\+C|⌘⇧C)/);
});
