import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { seriousProblems } from '../support/axe';
import { scratchFile, scratchFolder } from '../support/tools';
import { expect, expectClipboard, goTo, runRecipe, SPARSE, sparseFile, test, textView } from './fixtures';

const misread = (text: string) => Buffer.from(text).toString('latin1');
const table = (app) => app.page.getByRole('grid', { name: 'Table' });
const cell = (app, name) => table(app).getByRole('gridcell', { name, exact: true });
const faulty = (app) => table(app).locator('[aria-invalid]');
const outline = (app) => app.page.getByRole('tree', { name: /outline/ });
const lines = (app) => outline(app).locator('.content');
const line = (app, text) => outline(app).getByRole('treeitem').filter({ hasText: text });

async function preview(start, name: string, content: string | Uint8Array, args: string[] = []) {
  const app = await start([...args, scratchFile(name, content)]);
  await expect(app.status).toContainText('byte');
  await app.menu('view-preview');
  return app;
}

async function dragOver(app, from, to) {
  const [first, last] = [await from.boundingBox(), await to.boundingBox()];
  await app.page.mouse.move(first.x + 1, first.y + first.height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(last.x + last.width - 3, last.y + last.height / 2, { steps: 4 });
  await app.page.mouse.up();
}

/** Black, at one bit a pixel. Only its first row is there unless it is one row high. */
function png(width: number, height: number) {
  const chunk = (type: string, data: Buffer) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from('00000000000000000100000000', 'hex');
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const pixels = deflateSync(Buffer.alloc(1 + Math.ceil(width / 8)));
  const chunks = [chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]);
}

test('a table marks its faulty cells, says why, and is copied from', async ({ start }) => {
  const app = await preview(
    start,
    'people.csv',
    `id,name,note\n1,${misread('José Muñoz')},SÃO PAULO\n2,${misread('Zoë Müller')},"say ""hi""\nagain"\n3,Lee\n4,محمد,2026-01-04\n5,Bo,x,y\n`,
  );
  await expect(faulty(app)).toHaveText([misread('José Muñoz'), misread('Zoë Müller'), '', 'y']);
  await expect(table(app).getByRole('rowheader')).toHaveText(['1', '2', '3', '4', '5']);
  await expect(app.page.getByText('5 rows, 3 columns, separated by commas')).toBeVisible();
  expect((await cell(app, 'محمد').boundingBox()).x).toBeLessThan(
    (await cell(app, '2026-01-04').boundingBox()).x,
  );

  await expect(table(app)).toBeFocused();
  await app.press('ArrowDown', 'ArrowRight');
  await expect(app.page.locator('.fault')).toContainText(/Repaired, it reads “.José Muñoz.”/);
  expect(await seriousProblems(app)).toEqual([]);
  await app.press('ArrowDown', 'End');
  await expect(app.status).toContainText('16 bytes selected');
  await app.press('Ctrl+c');
  await expectClipboard(app, 'say "hi"\nagain');

  await cell(app, '3').click();
  await cell(app, 'محمد').click({ modifiers: ['Shift'] });
  await app.press('Ctrl+c');
  await expectClipboard(app, '3,Lee\n4,محمد');
  await dragOver(app, cell(app, 'Bo'), cell(app, 'y'));
  await app.press('Ctrl+c');
  await expectClipboard(app, 'Bo\tx\ty');
});

test('a large table is numbered and marked to its end, under a header that stays', async ({ start }) => {
  const row = (id: number) => `${id},"${misread('Orléans')}\n${id},x",Lee\n`;
  const text = `id,city,name\n${Array.from({ length: 200_000 }, (_, at) => row(at + 1)).join('')}`;
  const app = await preview(start, 'large.csv', text);
  await cell(app, '1').click();
  await app.press('Ctrl+End');
  await expect(table(app).getByRole('row').last()).toHaveText(/^\s*200,000\s*200000/, { timeout: 30_000 });
  await expect(faulty(app).last()).toContainText('200000,x', { timeout: 30_000 });
  await expect(table(app).getByRole('columnheader', { name: 'city' })).toBeInViewport();
  expect(await table(app).getByRole('row').count()).toBeLessThan(50);

  await goTo(app, String(Buffer.from(text).indexOf(row(123_456))));
  await expect(
    table(app)
      .getByRole('row')
      .filter({ has: app.page.locator('.current') }),
  ).toHaveText(/123,456\s*123456/);
  await app.page.mouse.move(300, 600);
  const first = Number(await table(app).getByRole('gridcell').first().textContent());
  await table(app).dispatchEvent('wheel', { deltaY: -20_000 });
  await expect(table(app).getByRole('gridcell').first()).toHaveText(String(first - 1000));
});

test('of a very wide table only the columns in view are drawn', async ({ start }) => {
  const rowOf = (y: number) => Array.from({ length: 1500 }, (_, x) => `${x}:${y}`).join(',');
  const app = await preview(start, 'wide.csv', Array.from({ length: 60 }, (_, y) => rowOf(y)).join('\n'));
  await cell(app, '0:2').click();
  await app.press('End');
  await expect(cell(app, '1023:2')).toBeInViewport();
  await expect(app.page.getByText('1,500 columns of which 1,024 are shown')).toBeVisible();
  expect(await table(app).getByRole('columnheader').count()).toBeLessThan(30);
});

test('JSON folds by mouse and keyboard, keeps its numbers, and tells where it is cut', async ({ start }) => {
  const app = await preview(start, 'a.json', '{"id":12345678901234567890,"tags":["a",{"b":1.10}],"cut":"her');
  const whole = [
    '{',
    '"id": 12345678901234567890,',
    '"tags": [',
    '"a",',
    '{',
    '"b": 1.10',
    '}',
    '],',
    '"cut": "her',
  ];
  await expect(lines(app)).toHaveText(whole);
  await expect(app.page.getByText('lacks a closing quote at offset 61')).toBeVisible();

  await line(app, '"tags"').locator('.toggle').click();
  await expect(lines(app)).toHaveText([whole[0], whole[1], /"tags": \[\s*… \d+ bytes\s*],/, whole[8]]);
  await app.press('ArrowDown', 'ArrowUp');
  await expect(app.status).toContainText('24 bytes selected');
  expect(await seriousProblems(app)).toEqual([]);
  await app.press('ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Enter');
  await expect(lines(app)).toHaveText([/^\{\s*… 61 bytes/]);
  await app.button('Show the place').click();
  await expect(lines(app)).toHaveCount(4);
  await expect(line(app, '"cut"')).toHaveAttribute('aria-selected', 'true');

  await line(app, '"id"').click();
  await app.press('Ctrl+c');
  await expectClipboard(app, '12345678901234567890');
  await line(app, '"tags"').locator('.folded').click();
  await expect(lines(app)).toHaveText(whole);
  await dragOver(app, lines(app).nth(4), lines(app).nth(6));
  await app.press('Ctrl+c');
  await expectClipboard(app, '    {\n      "b": 1.10\n    }');
});

test('a large document is followed to its end, and folds whole', async ({ start }) => {
  const app = await preview(start, 'a.json', `{"list":[${'{"a":[1,2]},'.repeat(200_000)}0],"last":true}`);
  await line(app, '"list"').click();
  await app.press('End');
  await expect(line(app, '"last"')).toBeVisible({ timeout: 30_000 });
  await app.press('ArrowUp', 'ArrowUp', 'ArrowLeft', 'ArrowLeft');
  await expect(lines(app)).toHaveText(['{', /"list": \[\s*… 2.3 MiB\s*],/, '"last": true', '}']);
});

test('it shows a stage, and follows edits', async ({ start }) => {
  const app = await preview(start, 'a.json', '{"a":1}');
  await expect(lines(app)).toHaveText(['{', '"a": 1', '}']);
  await app.menu('view-text');
  await textView(app).focus();
  await app.press('End', 'ArrowLeft', '7');
  await expect(textView(app)).toContainText('17');
  await app.menu('view-preview');
  await expect(lines(app)).toHaveText(['{', '"a": 17', '}']);
  await app.menu('undo');
  await expect(lines(app)).toHaveText(['{', '"a": 1', '}']);

  await app.press('Escape');
  await runRecipe(app, 'to-base64');
  await expect(app.page.getByRole('heading', { name: 'Nothing to preview' })).toBeVisible();
  expect(await seriousProblems(app)).toEqual([]);
  await app.button('Show the text').click();
  await expect(textView(app)).toContainText('eyJhIjoxfQ==');
});

for (const name of ['page.html', 'logo.svg']) {
  test(`${name} is text: nothing in it is run, drawn or fetched`, async ({ start }) => {
    const requests = [];
    const server = createServer((request, response) => response.end(String(requests.push(request.url))));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    const body = `<script>window.ran = 1</script><img src="${url}/a" onerror="window.ran = 2"/><image href="${url}/b"/><style>@import "${url}/c";</style><iframe src="${url}/d"></iframe>`;
    const text = name === 'logo.svg' ? `<svg onload="window.ran = 3">${body}</svg>` : `<html>${body}</html>`;
    const log = join(scratchFolder(), 'net.json');
    const app = await preview(start, name, text, [`--log-net-log=${log}`]);
    await line(app, `<img src="${url}/a" onerror="window.ran = 2"/>`).click();
    await expect(app.page.getByText('shown as text. Nothing in it is run or fetched.')).toBeVisible();
    await expect(lines(app).locator(':not(span)')).toHaveCount(0);
    expect(await app.page.evaluate('window.ran')).toBeUndefined();
    await app.electron.close();
    server.close();
    expect(requests).toEqual([]);
    const written = readFileSync(log, 'utf8');
    expect(written).toContain('"events"');
    expect(written).not.toContain(url);
  });
}

test('a picture is shown with its size, and past a limit only its size is', async ({ start }) => {
  test.skip(SPARSE.skip, SPARSE.why);
  const app = await preview(start, 'a.png', png(300, 1));
  await expect(app.page.getByRole('img', { name: 'The picture' })).toBeVisible();
  await expect(app.page.getByText('300 × 1 pixels')).toBeVisible();
  for (const [path, message] of [
    [
      scratchFile('b.png', png(10_001, 10_000)),
      /too large to show: 10,001 × 10,000 pixels.*100 million pixels/,
    ],
    [sparseFile(64 * 2 ** 20 + 1, png(300, 1)), /too large to show: 300 × 1 pixels.*The limit is 64 MiB/],
  ]) {
    await app.answerOpenDialog(path);
    await app.menu('open');
    await expect(app.page.getByRole('tab', { selected: true })).toHaveText(path.split(/[/\\]/).at(-1));
    await app.menu('view-preview');
    await expect(app.page.getByText(message)).toBeVisible();
  }
});
