import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { seriousProblems } from '../support/axe';
import { PNG } from '../support/binary-files';
import { python } from '../support/python';
import { scratchFile } from '../support/tools';
import {
  answer,
  clipboardText,
  expect,
  expectClipboard,
  paste,
  runRecipe,
  setClipboard,
  steps,
  test,
  textView,
} from './fixtures';

const JSON_TEXT = '{"city":"Orléans","id":12345678901234567890}';
const BLOB = deflateSync(JSON_TEXT).toString('base64');

const garbled = (text: string) => String(python('sys', 'data.decode("cp1252").encode()', text));
const result = (app) => answer(app).getByRole('region', { name: 'Result' });
const mainButton = (app) => app.page.getByRole('region', { name: 'Tools' }).locator('.primary').first();
const inAnswer = (app, name) => answer(app).getByRole('button', { name });

test('two keystrokes lead from a blob to its text, however fast they come', async ({ start }) => {
  const app = await start();
  await setClipboard(app, BLOB);
  await app.press('Ctrl+v', 'Ctrl+Enter');
  await expectClipboard(app, JSON_TEXT);
  await expect(result(app)).toHaveText(JSON_TEXT);
  await expect(answer(app)).toContainText('base64, then zlib');
  await expect(textView(app)).toContainText(BLOB.slice(0, 20));

  // The first tab's Answer is ready, and must not be the one that is copied.
  await setClipboard(app, Buffer.from(garbled('Crème brûlée à Orléans')).toString('base64'));
  await app.press('Ctrl+v', 'Ctrl+Enter');
  await expectClipboard(app, 'Crème brûlée à Orléans');
  await expect(answer(app)).toContainText(/base64.*read as Windows-1252/s);
  expect(await seriousProblems(app)).toEqual([]);
});

test('the main button follows the content, and Ctrl+Shift+C copies the data as it came', async ({
  start,
}) => {
  const app = await start([scratchFile('a.png', PNG)]);
  await expect(answer(app)).toContainText(/PNG image.*Nothing was found wrong/);
  await expect(mainButton(app)).toHaveText('Copy as SQL Server 0x');

  await paste(app, BLOB);
  await expect(result(app)).toBeVisible();
  await expect(mainButton(app)).toHaveText('Copy text');
  await mainButton(app).click();
  await expectClipboard(app, JSON_TEXT);
  await app.press('Ctrl+Shift+c');
  await expectClipboard(app, `0x${Buffer.from(BLOB).toString('hex').toUpperCase()}`);
});

test('the steps give the same result as text, with no notice over them', async ({ start }) => {
  const app = await start([scratchFile('blob.txt', BLOB)]);
  await inAnswer(app, 'Show the steps').click();
  await expect(steps(app)).toContainText(/from-base64.*zlib/s);
  await expect(textView(app)).toContainText(JSON_TEXT);
  await expect(answer(app)).toContainText(/JSON text.*Nothing was found wrong/);
  await app.press('Ctrl+Enter');
  await expectClipboard(app, JSON_TEXT);
  await expect(app.messages).toContainText('Copied');
  const [notice, strip] = [await app.messages.boundingBox(), await steps(app).boundingBox()];
  expect(notice.height).toBeGreaterThan(0);
  expect(notice.y + notice.height).toBeLessThanOrEqual(strip.y);
});

test('a step that the user adds is not undone by the Answer', async ({ start }) => {
  const app = await start([scratchFile('a.txt', JSON_TEXT)]);
  await runRecipe(app, 'to-base64');
  await app.press('Ctrl+Enter');
  await expectClipboard(app, Buffer.from(JSON_TEXT).toString('base64'));
});

test('a picture is shown, and saved as a file', async ({ start }) => {
  const app = await start();
  await paste(app, `data:image/png;base64,${PNG.toString('base64')}`);
  await expect(answer(app).getByRole('img')).toBeVisible();
  await expect(mainButton(app)).toHaveText('Save the file…');
  const path = await app.answerSaveDialog();
  await app.press('Ctrl+Enter');
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(path)).toEqual(PNG);
  await app.menu('answer-steps');
  await expect(app.page.getByRole('radio', { name: 'Preview' })).toBeChecked();
});

test('a close call shows its readings, and copies none until one is chosen', async ({ start }) => {
  const bytes = Buffer.from('Kad\xfdk\xf6', 'latin1');
  const app = await start([scratchFile('a.txt', bytes)]);
  await setClipboard(app, 'untouched');
  await app.press('Ctrl+Enter');
  await expect(app.messages).toContainText('close call');
  await expect(inAnswer(app, 'Copy').first()).toBeFocused();
  expect(await clipboardText(app)).toBe('untouched');
  expect(await seriousProblems(app)).toEqual([]);
  await answer(app)
    .getByRole('group', { name: 'Windows-1254' })
    .getByRole('button', { name: 'Copy' })
    .click();
  await expectClipboard(app, String(python('sys', 'data.decode("cp1254").encode()', bytes)));
});

/** Starts the page again and keeps it at its first frame, which has no controls. Gives what lets it go on. */
async function holdFirstFrame({ page, electron }) {
  await page.addInitScript(() => {
    const wait = setTimeout;
    globalThis.setTimeout = (work, ms = 0) => (ms < 200 ? wait(work, ms) : 0);
    globalThis.PerformanceObserver = function (onPaint) {
      globalThis.goOn = () => ((globalThis.setTimeout = wait), onPaint());
      return { observe() {} };
    };
  });
  const loaded = page.waitForEvent('load');
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.reload());
  await loaded;
  await page.waitForFunction(() => globalThis.goOn);
  return () => page.evaluate(() => globalThis.goOn());
}

test('keys pressed before the controls are drawn still take the keyboard to them', async ({ start }) => {
  const app = await start([scratchFile('a.txt', Buffer.from('Kad\xfdk\xf6', 'latin1'))]);
  let goOn = await holdFirstFrame(app);
  await app.press('Ctrl+Enter');
  await expect(app.messages).toContainText('close call');
  await goOn();
  await expect(inAnswer(app, 'Copy').first()).toBeFocused();

  goOn = await holdFirstFrame(app);
  await app.press('Ctrl+f');
  await goOn();
  await expect(app.page.getByRole('textbox', { name: 'Find', exact: true })).toBeFocused();
});

test('what is gone is said to be gone', async ({ start }) => {
  const app = await start();
  await paste(app, Buffer.from('Herr M\ufffdller aus K\ufffdln hat bestellt.').toString('base64'));
  await expect(answer(app)).toContainText('They are gone');
  await app.press('Ctrl+Enter');
  await expect(app.messages).toContainText('still missing');

  const cut = gzipSync(Array.from({ length: 900 }, (_, row) => `row ${row * row}\n`).join('')).subarray(
    0,
    999,
  );
  await paste(app, cut.toString('base64'));
  await app.press('Ctrl+Enter');
  await expect(app.messages).toContainText('There is no whole result');
  expect(await clipboardText(app)).toBe(cut.toString('base64'));
  await expect(result(app)).toBeHidden();
});

test('a large Answer is made only when it is asked for', async ({ start }) => {
  const text = 'one more line of the log\n'.repeat(2_800_000);
  const app = await start([scratchFile('log.gz', gzipSync(text))]);
  await inAnswer(app, 'Show the result').click();
  await expect(result(app)).toContainText('one more line of the log');
  const path = await app.answerSaveDialog();
  await inAnswer(app, 'Save as UTF-8…').click();
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(path, 'utf8') === text).toBe(true);
});

test('the card stays folded, and does not move the data under the pointer', async ({ start }) => {
  const app = await start([scratchFile('a.txt', garbled('Crème brûlée'))]);
  await expect(result(app)).toBeVisible();
  await inAnswer(app, 'Details of the answer').click();
  await paste(app, BLOB);
  await expect(answer(app)).toContainText('base64');
  await expect(result(app)).toBeHidden();
  await app.electron.close();

  const large = scratchFile('b.txt', garbled('Crème brûlée à Orléans\n').repeat(600_000));
  const again = await start([scratchFile('a.txt', BLOB)], { userData: app.userData });
  await expect(answer(again)).toContainText('base64');
  await expect(result(again)).toBeHidden();
  await again.menu('answer');
  await expect(result(again)).toBeVisible();

  await again.answerOpenDialog(large);
  await again.menu('open');
  await expect(again.page).toHaveTitle(/^b\.txt/);
  await again.grid.hover();
  const before = await again.grid.boundingBox();
  await expect(inAnswer(again, 'Show the steps')).toBeVisible();
  expect(await again.grid.boundingBox()).toEqual(before);
  await expect(result(again)).toBeHidden();
  await again.status.hover();
  await expect(result(again)).toBeVisible();
});

test('a right-to-left name leaves its row in stored order, unless the switch is on', async ({ start }) => {
  const app = await start();
  await paste(app, 'محمد علي,القاهرة,2026-01-04,7\n');
  const leftEdgesOf = (words: string[]) =>
    textView(app).evaluate((view, words) => {
      const walker = document.createTreeWalker(view, NodeFilter.SHOW_TEXT);
      const nodes = [];
      while (walker.nextNode()) nodes.push(walker.currentNode);
      return words.map((word) => {
        const node = nodes.find(({ data }) => data.includes(word));
        const range = new Range();
        range.setStart(node, node.data.indexOf(word));
        range.setEnd(node, node.data.indexOf(word) + word.length);
        return range.getBoundingClientRect().left;
      });
    }, words);
  const isAscending = async (...words: string[]) =>
    (await leftEdgesOf(words)).every((edge, index, edges) => index === 0 || edge > edges[index - 1]);
  await expect(textView(app)).toContainText('2026');
  // Within the name, the second word is to the left of the first.
  expect(await isAscending('علي', 'محمد', 'القاهرة', '2026', '01', '04')).toBe(true);
  await app.menu('right-to-left');
  await expect.poll(() => isAscending('القاهرة', 'محمد')).toBe(true);
});
