import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { noise } from '../support/streams';
import { scratchFile, scratchFolder } from '../support/tools';
import { zipOf } from '../support/zip';
import {
  clipboardText,
  expect,
  expectClipboard,
  IS_LINUX,
  setClipboard,
  SPARSE,
  sparseFile,
  test,
  xclip,
} from './fixtures';

test('a zip goes to the clipboard as a SQL Server literal', async ({ start }) => {
  const zip = zipOf('noise.bin', noise(700_000));
  const app = await start([scratchFile('backup.zip', zip)]);
  await expect(app.page).toHaveTitle('backup.zip — Hexplain');
  await expect(app.status).toContainText('ZIP archive');
  await app.press('Ctrl+a', 'Ctrl+Shift+c');
  await expect(app.messages).toContainText('as SQL Server 0x');
  const copied = await clipboardText(app);
  expect(copied.slice(0, 10)).toBe('0x504B0304');
  expect(copied === `0x${zip.toString('hex').toUpperCase()}`).toBe(true);
});

test('the shortcuts work as real key presses, once each', async ({ start }) => {
  test.skip(!IS_LINUX, 'needs xdotool');
  const app = await start([scratchFile('one', 'abc'), scratchFile('two', 'xyz')]);
  await expect(app.grid).toBeFocused();
  execFileSync('xdotool', [
    'search',
    '--sync',
    '--onlyvisible',
    '--name',
    'two.*Hexplain',
    'windowactivate',
    '--sync',
  ]);
  execFileSync('xdotool', ['key', 'ctrl+a', 'ctrl+shift+c']);
  await expectClipboard(app, '0x78797A');
  execFileSync('xdotool', ['key', 'ctrl+w']);
  await expect(app.page.getByRole('tab')).toHaveText(['one']);
});

test('Ctrl+C copies what the focused column shows', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'Grüße aus Köln')]);
  await expect(app.grid).toContainText('ß');
  await app.press('Shift+ArrowRight', 'Shift+ArrowRight', 'Ctrl+c');
  await expectClipboard(app, '47 72');
  await app.press('Tab', 'Shift+ArrowRight', 'Ctrl+c');
  await expectClipboard(app, 'Grü');
});

test('the picker previews, sizes, wraps and warns, and its format is the next one used', async ({
  start,
}) => {
  const app = await start([scratchFile('a.bin', Buffer.alloc(2001, 0xab))]);
  await app.press('Ctrl+e');
  await app.dialog.getByLabel('Oracle').check();
  await expect(app.dialog).toContainText('at most 2,000 bytes');
  await app.dialog.getByLabel('Base64', { exact: true }).check();
  await expect(app.dialog.getByLabel('Output size')).toHaveText('2,668 characters (2.6 KiB)');
  await app.dialog.getByLabel('Wrap lines at').check();
  await expect(app.dialog.getByLabel('Output size')).toContainText('2,701 characters');
  await expect(app.dialog.getByLabel('Preview')).toContainText('q6urq6ur');
  await app.dialog.getByRole('button', { name: 'Copy', exact: true }).click();
  await expectClipboard(app, 'q6ur'.repeat(667).replace(/.{80}/g, '$&\n'));
  await app.grid.focus();
  await app.press('Shift+ArrowRight', 'Ctrl+Shift+c');
  await expectClipboard(app, 'qw==');
});

test('a literal and raw bytes are saved to files', async ({ start }) => {
  const bytes = noise(1000);
  const app = await start([scratchFile('a.bin', bytes)]);
  const literal = await app.answerSaveDialog();
  await app.menu('export');
  await app.button('Save to file…').click();
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(literal, 'latin1')).toBe(`0x${bytes.toString('hex').toUpperCase()}\n`);

  const raw = await app.answerSaveDialog();
  await app.press('ArrowRight', 'Shift+ArrowDown', 'Ctrl+s');
  await expect(app.messages).toContainText('16 bytes');
  expect(readFileSync(raw)).toEqual(bytes.subarray(1, 17));
});

test('raw bytes go to the clipboard', async ({ start }) => {
  test.skip(!IS_LINUX, 'needs xclip');
  const app = await start([scratchFile('a.bin', noise(5000))]);
  await app.menu('copy-bytes');
  await expect(app.messages).toContainText('Copied 5,000 raw bytes');
  expect(await xclip('application/octet-stream')).toEqual(noise(5000));
});

test('too large a copy is refused and offers Save, and Cancel leaves nothing behind', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const app = await start([sparseFile(50 * 2 ** 30)]);
  await setClipboard(app, 'as it was');
  await app.press('Ctrl+Shift+c');
  await expect(app.messages).toContainText('that would be 100 GiB, and the clipboard takes 256 MiB');
  const target = await app.answerSaveDialog();
  await app.button('Save to file…').click();
  await app.button('Cancel saving').click();
  await expect(app.button('Cancel saving')).toBeHidden();
  expect(readdirSync(dirname(target))).toEqual([]);
  expect(await clipboardText(app)).toBe('as it was');
});

test('a target that cannot be written gets a plain message', async ({ start }) => {
  const app = await start([scratchFile('a.bin', 'abc')]);
  await app.answerSaveDialog(join(scratchFolder(), 'missing', 'out.bin'));
  await app.press('Ctrl+s');
  await expect(app.messages).toContainText('its folder does not exist');
});
