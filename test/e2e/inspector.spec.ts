import { readFileSync } from 'node:fs';
import { hasTool, run, scratchFile } from '../support/tools';
import { expect, expectClipboard, finding, goTo, gridRow, steps, test, textView } from './fixtures';

// From iconv: "Привет, мир! Как дела?" in Windows-1251, and "日本語のテキストです。" in CP932.
const RUSSIAN = Buffer.from('cff0e8e2e5f22c20ece8f02120cae0ea20e4e5ebe03f', 'hex');
const JAPANESE = Buffer.from('93fa967b8cea82cc8365834c8358836782c582b78142', 'hex');

test('a code page is detected, and one click reads the file in another', async ({ start }) => {
  const app = await start([scratchFile('a.txt', RUSSIAN)]);
  await expect(app.status).toContainText('Windows-1251');
  await expect(gridRow(app, '00000000')).toContainText('Привет, мир!');
  const character = app.page.getByRole('region', { name: 'Character at the cursor' });
  await expect(character).toContainText(/U\+041F CYRILLIC CAPITAL LETTER PE.*CF.*D0 9F.*1F 04/s);

  await app.page.getByRole('region', { name: 'Encoding' }).locator('[aria-pressed=false]').first().click();
  await expect(app.status).not.toContainText('Windows-1251');
  await app.page.getByLabel('Read as').selectOption('windows-1252');
  await expect(gridRow(app, '00000000')).toContainText('Ïðèâåò, ìèð!');
});

test('double-byte characters stay right after a jump into the middle', async ({ start }) => {
  const app = await start([
    scratchFile('a.txt', Buffer.concat([Buffer.from('x'), ...Array(50_000).fill(JAPANESE)])),
  ]);
  await expect(app.status).toContainText('Shift_JIS');
  // The second byte of 本, on a row that begins with it.
  await goTo(app, String(1 + 22 * 25_002 + 3));
  await expect(app.page.getByRole('region', { name: 'Character at the cursor' })).toContainText('U+672C');
  await expect(gridRow(app, '000864A0')).toContainText('語のテキストです');
});

test('what a long ASCII head hides is found, shown and stepped through', async ({ start }) => {
  const head = Buffer.from('plain line of text\n'.repeat(500_000));
  const app = await start([
    scratchFile(
      'a.txt',
      Buffer.concat([
        head,
        Buffer.from('café crème brûlée\n'.repeat(9)),
        Buffer.from('a\xffb\xff\n', 'latin1'),
        head,
      ]),
    ),
  ]);
  const invalid = finding(app, /not valid UTF-8|another encoding|mixed/i);
  await invalid.getByRole('button', { name: 'Show' }).click();
  await expect(app.status).toContainText(/\(9,500,19\d\)/);
});

test('a finding is stepped through, and its fix is saved as a new file', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'one\u200btwo\u200bthree\n')]);
  const invisible = finding(app, 'invisible');
  await invisible.getByRole('button', { name: 'Show' }).click();
  await expect(app.status).toContainText('Offset 0x3 ');
  await app.button('Next place').click();
  await expect(app.status).toContainText('Offset 0x9 ');
  await invisible.getByRole('button', { name: /Remove/ }).click();
  await expect(app.status).toContainText('12 bytes');
  const saved = await app.answerSaveDialog();
  await steps(app).getByRole('button', { name: 'Save this stage…' }).click();
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(saved, 'utf8')).toBe('onetwothree\n');
});

test('places past the ten thousand listed are reached with next', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'word\u200b\n'.repeat(10_005))]);
  await app.button('Previous place').click();
  await expect(finding(app, 'invisible')).toContainText('10,000 of 10,005');
  await app.button('Next place').click();
  await expect(app.status).toContainText('(80,004)');
});

test('the Text view shares its selection with the grid, and keeps graphemes and directions', async ({
  start,
}) => {
  const app = await start([scratchFile('a.txt', 'e\u0301x\r\nשלום abc\n')]);
  await expect(app.status).toContainText('UTF-8');
  await app.press('Ctrl+2');
  await expect(textView(app)).toBeFocused();
  await expect(textView(app).locator('.right-to-left')).toHaveText('שלום');
  await expect(textView(app).locator('.right-to-left')).toHaveCSS('direction', 'rtl');
  await expect(textView(app)).toContainText('CRLF');
  await app.press('Shift+ArrowRight');
  await expect(app.status).toContainText('3 bytes selected');
  await app.press('Ctrl+1');
  await expect(app.grid).toBeFocused();
  await app.press('Ctrl+c');
  await expectClipboard(app, '65 CC 81');

  await app.press('Ctrl+2');
  await app.menu('invisibles');
  await expect(textView(app)).not.toContainText('CRLF');
  const hebrew = (await textView(app).getByText('שלום').boundingBox())!;
  await app.page.mouse.dblclick(hebrew.x + hebrew.width - 8, hebrew.y + 8);
  await app.press('Ctrl+c');
  await expectClipboard(app, 'שלום');
});

test('the Text view moves through a large file with no line break', async ({ start }) => {
  const app = await start([scratchFile('a.txt', `START ${'größe '.repeat(8_000_000)}FINISH`)]);
  await expect(app.status).toContainText('UTF-8');
  await app.press('Ctrl+2');
  await expect(textView(app)).toContainText('START');
  await app.press('Ctrl+End');
  await expect(textView(app)).toContainText('FINISH');
  await goTo(app, '32000006');
  await expect(textView(app)).not.toContainText('FINISH');
  await app.press(
    ...Array(4).fill('PageDown'),
    ...Array(4).fill('PageUp'),
    'Home',
    'Shift+ArrowRight',
    'Ctrl+c',
  );
  await expect(app.status).toContainText(/\(3[12],[09]{2}\d,\d{3}\)/);
  await expect(textView(app)).not.toContainText('?');
});

test('the chart is searched, opened by lead byte, and copied from', async ({ start }) => {
  const app = await start();
  await app.menu('chart');
  await app.dialog.getByLabel('Search').fill('euro');
  await app.dialog.getByRole('button', { name: /80.*EURO SIGN/ }).click();
  await expectClipboard(app, '€');
  await app.dialog.getByLabel('Search').fill('');
  await app.dialog.getByLabel('Code page').selectOption('shift_jis');
  await app.button('93: Begins a longer code').click();
  await app.button(/^93 FA: U\+65E5/).click();
  await expectClipboard(app, '日');
});

test('a round trip shows bytes that survive an Arabic Windows and not a Japanese one', async ({ start }) => {
  const app = await start([scratchFile('a.png', Buffer.from('89504e470d0a1a0a0000000d812000ff', 'hex'))]);
  await app.menu('round-trip');
  await expect(app.dialog.getByRole('row', { name: /Arabic Windows/ })).toContainText('Survive');
  await app.dialog
    .getByRole('row', { name: /Japanese Windows/ })
    .getByRole('button', { name: 'Show' })
    .click();
  await expect(app.status).toContainText('(12)');
});

// Detection consults the platform's decoders, and Electron's are not Node's.
test('East Asian encodings are told apart in the window too', async ({ start }) => {
  test.skip(!hasTool('iconv'), 'needs iconv');
  const app = await start();
  const japanese = '受け取りサーバーデータ商品顧客ｶﾅ。請求書は東京都の倉庫から配送しました。\n';
  for (const [encoding, label, text] of [
    ['CP932', 'Shift_JIS', japanese],
    ['EUC-JP', 'EUC-JP', japanese],
    ['GBK', 'GBK', '客户的订单已经从北京的仓库发出，请确认收货地址。\n'],
    ['CP950', 'Big5', '客戶的訂單已經從臺北的倉庫發出，請確認收貨地址。\n'],
    ['CP949', 'EUC-KR', '고객의 주문이 서울 창고에서 발송되었습니다.\n'],
  ]) {
    await app.answerOpenDialog(
      scratchFile(encoding, run('iconv', ['-f', 'UTF-8', '-t', encoding], text.repeat(30)).stdout),
    );
    await app.menu('open');
    await expect(app.status).toContainText(label);
  }
});
