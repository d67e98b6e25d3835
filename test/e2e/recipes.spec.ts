import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync, inflateSync } from 'node:zlib';
import { noise } from '../support/streams';
import { CLI, run, scratchFile } from '../support/tools';
import {
  clipboardText,
  expect,
  expectClipboard,
  finding,
  IS_LINUX,
  paste,
  runRecipe,
  setClipboard,
  steps,
  test,
  textView,
} from './fixtures';

const chip = (app, name) => steps(app).getByRole('button', { name: new RegExp(`^${name}`) });

test('a pasted blob is explained, unwrapped, and run backwards on new data', async ({ start }) => {
  const app = await start();
  await paste(app, 'eJzLSM3JyQcABiwCFQ==');
  await finding(app, 'base64, then zlib, then text').getByRole('button', { name: 'Unwrap' }).click();
  await expect(textView(app)).toContainText('hello');

  await app.menu('reverse');
  await expect(chip(app, 'to-base64')).toContainText('20 bytes');
  await app.menu('edit-value');
  await app.dialog.getByLabel('Value').fill('something new');
  await app.button('Apply').click();
  await expect(chip(app, 'to-base64')).toContainText('28 bytes');
  await steps(app).getByRole('button', { name: 'Copy text' }).click();
  await expect(app.messages).toContainText('Copied');
  expect(String(inflateSync(Buffer.from(await clipboardText(app), 'base64')))).toBe('something new');
});

test('a paste changes no line end or space, and takes raw bytes', async ({ start }) => {
  const app = await start();
  await paste(app, ' a\r\n\tb\r\u00a0\n ');
  await app.menu('copy-as:hex');
  await expectClipboard(app, '20610D0A09620DC2A00A20');
  if (!IS_LINUX) return;
  await setClipboard(app, Uint8Array.of(0, 0xff, 0x0d), 'application/octet-stream');
  await app.press('Ctrl+v');
  await expect(app.page.getByRole('tab')).toHaveCount(2);
  await app.menu('copy-as:hex');
  await expectClipboard(app, '00FF0D');
});

test('a selection is offered for unwrapping', async ({ start }) => {
  const app = await start([scratchFile('a.log', 'token eJzLSM3JyQcABiwCFQ== rejected by the server')]);
  await app.menu('select-range');
  await app.dialog.getByLabel('First byte').fill('6');
  await app.dialog.getByRole('textbox', { name: 'Length' }).fill('20');
  await app.press('Enter');
  await finding(app, 'The selection is base64').getByRole('button', { name: 'Unwrap' }).click();
  await expect(chip(app, 'unzlib')).toContainText('5 bytes');
  await expect(textView(app)).toContainText('hello');
});

test('steps are added, edited, reordered, disabled and undone, and each stage can be seen', async ({
  start,
}) => {
  const app = await start([scratchFile('a', 'abcdef')]);
  await app.press('Ctrl+j');
  await app.dialog.getByRole('combobox').fill('to hex');
  await app.press('Enter');
  await expect(chip(app, 'to-hex')).toContainText('12 bytes +100%');
  await app.menu('step:slice');
  await app.dialog.getByLabel('Offset').fill('2');
  await app.press('Enter');
  await expect(chip(app, 'slice 2')).toContainText('10 bytes');
  await app.button('Move the Step Earlier').click();
  await expect(chip(app, 'to-hex')).toContainText('8 bytes');
  await expect(app.grid).toContainText('cdef');
  await app.button('Edit the Step').click();
  await app.dialog.getByLabel('Length').fill('1');
  await app.press('Enter');
  await expect(chip(app, 'to-hex')).toContainText('2 bytes');
  await app.button('Disable or Enable the Step').click();
  await expect(chip(app, 'to-hex')).toContainText('12 bytes');
  await app.press('Ctrl+z');
  await expect(chip(app, 'to-hex')).toContainText(/ 2 bytes/);
  await chip(app, 'to-hex').dragTo(chip(app, 'slice'));
  await expect(steps(app)).toContainText(/to-hex.*slice/s);
  await chip(app, 'File').click();
  await expect(app.grid).toContainText('abcdef');
});

test('a step that cannot help, or cannot run, says why', async ({ start }) => {
  const app = await start([scratchFile('a.pdf', Buffer.concat([Buffer.from('%PDF-1.7\n'), noise(50_000)]))]);
  await runRecipe(app, 'to-base64 | gzip');
  await expect(steps(app)).toContainText(/base64.*last/i);
  await runRecipe(app, 'from-base64');
  await expect(steps(app).getByRole('alert')).toContainText('already a PDF');
  await runRecipe(app, 'to-hex | decode ascii | line-ends lf');
  await chip(app, 'decode').click();
  await app.menu('remove-step');
  await app.button('Add decode utf-8').click();
  await expect(chip(app, 'line-ends')).toContainText('KiB');
});

test('what can be recovered from a cut gzip is offered, marked unverified', async ({ start }) => {
  const app = await start([scratchFile('a.gz', gzipSync(noise(3000).toString('hex')).subarray(0, 2000))]);
  await runRecipe(app, 'gunzip');
  await expect(steps(app).getByRole('alert')).toContainText('offset 2000 (0x7D0)');
  await app.button('Keep what can be recovered').click();
  await expect(chip(app, 'gunzip salvage')).toContainText('unverified');
  await expect(app.grid).toContainText(noise(8).toString('hex'));
});

test('decompression stops at its limit, with the steps after it, until the limit is lifted', async ({
  start,
}) => {
  const member = gzipSync(Buffer.alloc(2 ** 24));
  const app = await start([scratchFile('bomb.gz', Buffer.concat(Array(65).fill(member)))]);
  await runRecipe(app, 'gunzip | slice 1073741824');
  await expect(steps(app)).toContainText('decompression limit of 1 GiB', { timeout: 60_000 });
  await expect(chip(app, 'slice')).toContainText('waiting');
  await app.button('Lift the limit').click();
  await expect(chip(app, 'slice')).toContainText('16 MiB', { timeout: 60_000 });
});

test('a large stage goes through a temporary file, whole', async ({ start }) => {
  const bytes = noise(9_000_000);
  const app = await start([scratchFile('a.b64', bytes.toString('base64'))]);
  await runRecipe(app, 'from-base64');
  await expect(app.status).toContainText('9,000,000 bytes');
  const saved = await app.answerSaveDialog();
  await app.menu('save-bytes');
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(saved).equals(bytes)).toBe(true);
});

test('a recipe is copied as a command that a shell runs, whatever the names', async ({ start }) => {
  test.skip(process.platform === 'win32', 'needs a POSIX shell');
  const app = await start([scratchFile(`it's $(a) "file"\n;.txt`, 'a colour')]);
  await runRecipe(app, `decode utf-8 | replace colour "it's | $HOME"`);
  await app.button('Copy as command').click();
  await expect(app.messages).toContainText('Copied');
  const script = `hexplain() { node "$0" "$@"; }; ${await clipboardText(app)}`;
  expect(run('sh', ['-c', script, CLI]).text).toBe("a it's | $HOME");
});

test('a recipe saved by name is there at the next start', async ({ start }) => {
  const file = scratchFile('a', 'abc');
  const first = await start([file]);
  await first.menu('recipes');
  await first.dialog.getByLabel('Steps, joined by |').fill('to-hex | to-base64');
  await first.dialog.getByLabel('Name').fill('Twice');
  await first.button('Save').click();
  await expect(first.button('Delete Twice')).toBeVisible();
  await first.electron.close();

  const second = await start([file], { userData: first.userData });
  await second.menu('recipes');
  await second.button(/^Twice/).dblclick();
  await expect(second.grid).toContainText('NjE2MjYz');
});

test('hashes are copied, and a digest of the same text with other line ends is explained', async ({
  start,
}) => {
  const app = await start([scratchFile('a.txt', 'one\ntwo\n')]);
  await app.menu('hashes');
  await app.button(/^SHA-256/).click();
  await expectClipboard(app, createHash('sha256').update('one\ntwo\n').digest('hex'));
  await app.page
    .getByLabel('Check a digest')
    .fill(createHash('md5').update('one\r\ntwo\r\n').digest('base64'));
  await expect(app.page.getByRole('status').filter({ hasText: 'CRLF' })).toBeVisible();
  await app.button('Make it match').click();
  await expect(app.status).toContainText('10 bytes');
});
