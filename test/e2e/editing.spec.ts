import { createHash } from 'node:crypto';
import { readFileSync, renameSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { run, CLI, scratchFile, scratchFolder } from '../support/tools';
import type { Hexplain } from '../support/window';
import {
  answerQuestion,
  clipboardText,
  crashPage,
  expect,
  expectClipboard,
  finding,
  goTo,
  gridRow,
  IS_LINUX,
  runRecipe,
  setClipboard,
  steps,
  test,
  textView,
} from './fixtures';

const hex = (digits: string) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const type = (app: Hexplain, text: string) => app.page.keyboard.type(text);
const unsavedTab = (app: Hexplain) => app.page.getByRole('tab', { name: /unsaved/ });

async function expectSaved(app: Hexplain, path: string, expected: Buffer | string) {
  await app.press('Ctrl+s');
  await expect.poll(() => readFileSync(path).toString('hex')).toBe(Buffer.from(expected).toString('hex'));
  await expect(unsavedTab(app)).toBeHidden();
}

/** The command that the window copies, run by a shell. */
async function replayed(app: Hexplain) {
  await setClipboard(app, 'nothing yet');
  await app.menu('command-for:posix');
  await expect.poll(() => clipboardText(app)).toMatch(/^hexplain run/);
  const command = await clipboardText(app);
  return run('sh', ['-c', `hexplain() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`]).stdout;
}

test('the grid overwrites, inserts and deletes, and undo goes back past a save', async ({ start }) => {
  const original = hex('00 11 22 33 44 55 66 77');
  const path = scratchFile('a.bin', original);
  const app = await start([path]);
  await expect(app.grid).toBeFocused();
  await type(app, 'abc');
  await expect(gridRow(app, '00000000')).toContainText(/AB\s*C1\s*22/);
  await expect(app.grid.locator('.changed')).toHaveCount(2);
  await expect(unsavedTab(app)).toBeVisible();
  await app.press('x');
  await expect(app.messages).toContainText('takes 0 to 9 and A to F');
  await app.press(
    'ArrowRight',
    'Insert',
    'e',
    'f',
    'Delete',
    'ArrowRight',
    'Backspace',
    'Ctrl+End',
    '9',
    '8',
  );
  await expect(app.button('Insert')).toBeVisible();
  await expect(app.status).toContainText('(8)');
  expect(readFileSync(path)).toEqual(original);
  await expectSaved(app, path, hex('AB C1 EF 44 55 66 77 98'));
  await expect(app.grid.locator('.changed')).toHaveCount(0);

  await app.press(...Array(6).fill('Ctrl+z'));
  await expect(gridRow(app, '00000000')).toContainText(/00\s*11\s*22\s*33/);
  await expectSaved(app, path, original);
  await app.press('Ctrl+Shift+z');
  await expectSaved(app, path, hex('AB 11 22 33 44 55 66 77'));
});

test('keys that come faster than they are answered keep their order, and no frame is blank', async ({
  start,
}) => {
  const path = scratchFile('a.bin', Buffer.alloc(20_000));
  const app = await start([path]);
  await expect(app.status).toContainText('Binary');
  await app.page.evaluate(`window.blank = 0; new MutationObserver(() => requestAnimationFrame(() => {
    if (document.querySelector('.grid .pending')) blank++;
  })).observe(document.querySelector('.grid'), { subtree: true, attributes: true, childList: true })`);
  const digits = Buffer.from(Array.from({ length: 30 }, (_, index) => index * 37)).toString('hex');
  const keys = ['Insert', ...digits, 'ArrowLeft', 'Backspace', 'Home', 'f', 'f', 'Ctrl+z', 'Ctrl+s'];
  // All in one task, so that none has been answered when the last is sent.
  await app.grid.evaluate((grid, all) => {
    for (const name of all) {
      const modifier = navigator.platform.startsWith('Mac') ? 'metaKey' : 'ctrlKey';
      const init = {
        key: name.replace('Ctrl+', ''),
        [modifier]: name.includes('+'),
        bubbles: true,
        cancelable: true,
      };
      grid.dispatchEvent(new KeyboardEvent('keydown', init));
    }
  }, keys);
  const expected = Buffer.concat([hex(digits.slice(0, 56) + digits.slice(58)), Buffer.alloc(20_000)]);
  await expect.poll(() => readFileSync(path).equals(expected), { timeout: 20_000 }).toBe(true);
  expect(await app.page.evaluate('blank')).toBe(0);
});

test('text is written in the document’s encoding and line ends, and a missing character is refused by name', async ({
  start,
}) => {
  // iconv -t cp1251 of "Привет, мир", "Как дела" and "Всё хорошо", with CRLF.
  const [first, rest] = ['cff0e8e2e5f22c20ece8f0', '0d0acae0ea20e4e5ebe00d0ac2f1b820f5eef0eef8ee0d0a'];
  const path = scratchFile('a.txt', hex(first + rest));
  const app = await start([path]);
  await app.menu('view-text');
  await expect(textView(app)).toContainText('Привет');
  await textView(app).focus();
  await app.press('End');
  await type(app, '! Юг');
  await app.press('Enter', 'a', 'b', 'Backspace');
  await type(app, 'é');
  await expect(app.messages).toContainText(/Windows-1251 has no.*é.*LATIN SMALL LETTER E WITH ACUTE/i);
  await app.press('Ctrl+End', 'z', 'Ctrl+Home', 'Insert', 'X');
  await expect(textView(app).locator('.changed').first()).toHaveText('X');
  await expectSaved(app, path, hex(`58${first.slice(2)} 21 20 de e3 0d0a 61 ${rest} 7a`));

  await app.menu('view-bytes');
  await app.grid.focus();
  await app.press('Tab');
  await type(app, 'Я');
  await expectSaved(app, path, hex(`58 df ${first.slice(4)} 21 20 de e3 0d0a 61 ${rest} 7a`));
});

test('an input method composes into a new document, which Save asks a name for', async ({ start }) => {
  const app = await start();
  await app.press('Ctrl+Shift+n');
  await expect(app.grid).toBeFocused();
  await type(app, '41');
  await expect(gridRow(app, '00000000')).toContainText('41');
  await app.menu('view-text');
  await expect(textView(app)).toBeFocused();
  const cdp = await app.page.context().newCDPSession(app.page);
  const compose = (text: string) =>
    cdp.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await compose('に');
  await compose('にほん');
  await expect(app.page.locator('.composing')).toHaveText('にほん');
  await expect(app.status).toContainText('1 byte');
  await cdp.send('Input.insertText', { text: '日本' });
  await compose('ご');
  await compose('');
  await expect(app.page.locator('.composing')).toBeHidden();
  await type(app, '.');
  const path = await app.answerSaveDialog();
  await app.press('Ctrl+s');
  await expect(app.page).toHaveTitle('saved — Hexplain');
  expect(readFileSync(path, 'utf8')).toBe('A日本.');
});

test('cut, paste, fill, insert and values change the bytes, and bookmarks move with them', async ({
  start,
}) => {
  const path = scratchFile('a.bin', hex('00 01 02 03 04 05 06 07'));
  const userData = scratchFolder();
  const app = await start([path], { userData });
  await goTo(app, '7');
  await app.menu('bookmark');
  await app.dialog.getByLabel('Label').fill('Last');
  await app.press('Enter');
  await app.grid.focus();
  await app.press('Ctrl+Home', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Ctrl+x');
  await expectClipboard(app, '00 01');
  await expect(app.button(/^Last/)).toContainText('0x5');
  await setClipboard(app, '{0xCA, 0xFE}');
  await app.press('Ctrl+Shift+v');
  await expect(gridRow(app, '00000000')).toContainText(/CA\s*FE\s*04/);
  await app.menu('insert-bytes');
  await app.dialog.getByLabel('How many').fill('5');
  await app.press('Enter');
  await expect(app.status).toContainText('5 bytes selected');
  await app.menu('fill');
  await app.dialog.getByLabel('Pattern').fill('DE AD');
  await app.press('Enter');
  await app.button('uint16, big-endian: 57005').press('F2');
  await app.dialog.getByLabel('Value').fill('70000');
  await expect(app.dialog).toContainText('does not fit in uint16');
  await app.dialog.getByLabel('Value').fill('258');
  await app.press('Enter');
  await expect(app.button('uint16, big-endian: 258')).toBeVisible();
  await expectSaved(app, path, hex('CA FE 01 02 DE AD DE 04 05 06 07'));
  await app.electron.close();
  await expect((await start([path], { userData })).button(/^Last/)).toContainText('0xA');
});

test('Replace and Replace All are one undo step each, and matches, findings and hashes follow', async ({
  start,
}) => {
  const text = 'one 1, two 22, three 333\r\nfour\n';
  const path = scratchFile('a.txt', text);
  const app = await start([path]);
  await expect(finding(app, /line ends/i)).toBeVisible();
  await app.menu('replace');
  await app.page.getByRole('radio', { name: 'Regex' }).check();
  await app.page.getByRole('textbox', { name: 'Find', exact: true }).fill('(\\d+)|\\r');
  await app.page.getByLabel('Replace with').fill('<$1>');
  await app.press('Enter');
  await expect(app.status).toContainText('1 byte selected');
  await app.press('Enter');
  await expect(app.status).toContainText('2 bytes selected');
  await app.button('Replace all').click();
  await expect(app.messages).toContainText('Replaced 4 matches');
  await expect(app.page.getByText('3 matches')).toBeVisible();
  await app.menu('findings');
  await expect(finding(app, /line ends/i)).toBeHidden();
  await app.menu('hashes');
  const edited = 'one <<1>>, two <22>, three <333><>\nfour\n';
  await expect(app.page.getByText(createHash('sha256').update(edited).digest('hex'))).toBeVisible();
  await app.grid.focus();
  await app.press('Ctrl+z');
  await expectSaved(app, path, text.replace('1', '<1>'));
});

test('edits and steps share one history, a stage is edited by a step, and the command replays both', async ({
  start,
}) => {
  test.skip(!IS_LINUX, 'The command is run by sh');
  const app = await start([scratchFile('a.txt', 'abc')]);
  await expect(app.grid).toBeFocused();
  await type(app, '41');
  await runRecipe(app, 'to-hex');
  await expect(app.status).toContainText('6 bytes');
  await app.grid.focus();
  await app.press('Insert', 'Tab');
  await type(app, '0xy');
  await app.press('Backspace');
  await expect(app.grid).toContainText('0x416263');
  await expect(steps(app)).toContainText(/to-hex.*insert 0 3078\b/);
  expect(String(await replayed(app))).toBe('0x416263');

  await app.press('Ctrl+z', 'Ctrl+z');
  await expect(steps(app)).not.toContainText('insert');
  await app.press('Ctrl+z', 'Ctrl+z');
  await expect(gridRow(app, '00000000')).toContainText('abc');
  await expect(unsavedTab(app)).toBeHidden();
  await app.press('Ctrl+Shift+z', 'Ctrl+Shift+z');
  await expect(app.status).toContainText('6 bytes');
  await steps(app).getByRole('button', { name: /^File/ }).click();
  await app.grid.focus();
  await app.press('Delete');
  await steps(app)
    .getByRole('button', { name: /^to-hex/ })
    .click();
  await expect(app.status).toContainText('4 bytes');
});

test('a refused save keeps the edits and offers Save As, and closing or reloading asks', async ({
  start,
}) => {
  const path = scratchFile('a.bin', hex('00 01'));
  const app = await start([path]);
  await expect(app.grid).toBeFocused();
  await type(app, 'ff');
  for (const command of ['close-tab', 'reload']) {
    await answerQuestion(app, 'cancel');
    await app.menu(command);
    await expect.poll(() => app.electron.evaluate(() => globalThis.asked)).toBe(1);
    await expect(unsavedTab(app)).toBeVisible();
  }
  await answerQuestion(app, 'discard');
  await app.menu('reload');
  await expect(gridRow(app, '00000000')).toContainText(/00\s*01/);

  await app.grid.focus();
  await app.press('Home', 'e', 'e');
  await expect(unsavedTab(app)).toBeVisible();
  renameSync(scratchFile('other', 'theirs'), path);
  await app.press('Ctrl+s');
  const copy = await app.answerSaveDialog();
  await app.messages.getByRole('button', { name: 'Save As…' }).click();
  await expect(app.page).toHaveTitle('saved — Hexplain');
  expect([readFileSync(path, 'utf8'), readFileSync(copy)]).toEqual(['theirs', hex('EE 01')]);

  await app.grid.focus();
  await type(app, 'dd');
  await answerQuestion(app, 'save');
  await app.press('Ctrl+w');
  await expect(app.page).toHaveTitle('Hexplain');
  expect(readFileSync(copy)).toEqual(hex('EE DD'));
});

test('a crashed page comes back with its edits and their history', async ({ start }) => {
  const path = scratchFile('a.txt', 'abc');
  const app = await start([path]);
  await expect(app.grid).toBeFocused();
  await app.press('Insert', '4', '1');
  await runRecipe(app, 'to-hex');
  await steps(app).getByRole('button', { name: /^File/ }).click();
  await app.grid.focus();
  await type(app, '42');
  await expect(app.grid).toContainText('ABabc');
  const pageText = await crashPage(app);
  await expect.poll(pageText).toMatch(/unsaved.*ABabc.*to-hex/s);
  await app.menu('undo');
  await expect.poll(pageText).toMatch(/Aabc.*to-hex/s);
  await app.menu('undo');
  await expect.poll(pageText).not.toContain('to-hex');
  await app.menu('save');
  await expect.poll(() => readFileSync(path, 'utf8')).toBe('Aabc');
});

test('axe finds nothing serious while editing', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'some text to change\n')]);
  const problems: string[] = [];
  async function audit() {
    const { violations } = await new AxeBuilder({ page: app.page })
      .setLegacyMode()
      .options({ preload: false, resultTypes: ['violations'] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    problems.push(...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`));
  }
  await expect(app.grid).toBeFocused();
  await app.press('0', '0', 'ArrowRight', 'Delete', 'Ctrl+End', 'ArrowRight');
  await app.menu('replace');
  await expect(app.page.getByLabel('Replace with')).toBeVisible();
  await audit();
  await app.menu('write-value');
  await expect(app.dialog).toBeVisible();
  await audit();
  await app.press('Escape');
  await app.menu('new-document');
  await expect(app.page.getByText('Type or paste')).toBeVisible();
  await audit();
  expect(problems).toEqual([]);
});
