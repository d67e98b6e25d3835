import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { scratchFile } from '../support/tools';
import { expect, expectClipboard, finding, goTo, steps, test } from './fixtures';

const REPORT = 'The quarterly report, which nobody has read yet.\n';
const HOSTILE = '<img src=x onerror=alert(1)>\u202e';
const RESPONSE = JSON.stringify({
  status: 200,
  result: { city: 'Köln', report: gzipSync(REPORT).toString('base64'), tags: ['new', 'paid'] },
  [HOSTILE]: '<b>bold</b>',
});

async function openPanel(app) {
  await app.page.getByRole('radio', { name: 'Structure' }).check();
  const tree = app.page.getByRole('tree', { name: 'Parts' });
  await tree.getByRole('treeitem').first().waitFor();
  return { tree, chosen: tree.getByRole('treeitem', { selected: true }) };
}

test('a wrapped value opens as steps in one click', async ({ start }) => {
  const app = await start([scratchFile('response.json', RESPONSE)]);
  await finding(app, '"result.report" is base64, then gzip').getByRole('button', { name: 'Open' }).click();
  await expect(steps(app)).toContainText(`${REPORT.length} bytes`);
});

test('the tree follows the selection, and a part is copied, saved and opened', async ({ start }) => {
  const app = await start([scratchFile('response.json', RESPONSE)]);
  const { tree, chosen } = await openPanel(app);
  await goTo(app, String(Buffer.from(RESPONSE).indexOf('paid')));
  await expect(chosen).toHaveText(/\[1\]\s*paid/);

  await tree.focus();
  await app.press('ArrowLeft', 'ArrowLeft', 'ArrowUp', 'ArrowUp');
  await expect(chosen).toHaveText(/city\s*Köln/);
  await expect(app.status).toContainText('5 bytes');
  await app.page.locator('.side').getByRole('button', { name: 'Copy', exact: true }).click();
  await expectClipboard(app, 'Köln');
  const saved = await app.answerSaveDialog();
  await app.button('Save…').click();
  await expect(app.messages).toContainText('Saved');
  expect(readFileSync(saved, 'utf8')).toBe('Köln');
  await tree.focus();
  await app.press('Enter');
  await expect(app.page).toHaveTitle('result.city — Hexplain');
});

test('parts past the first ten thousand are counted and reachable', async ({ start }) => {
  const lines = Array.from({ length: 25_000 }, (_, id) => `{"id":${id}}\n`).join('');
  const app = await start([scratchFile('many.jsonl', lines)]);
  const { tree, chosen } = await openPanel(app);
  await expect(app.page.getByText('25,000 parts')).toBeVisible();
  await tree.focus();
  await app.press('End');
  await expect(chosen).toHaveText('15,000 more parts…');
  await app.press('Enter');
  await expect(chosen).toContainText('[10000]');
  await goTo(app, String(lines.indexOf('24321')));
  await expect(chosen).toHaveText(/id\s*24321/);
  expect(await tree.getByRole('treeitem').count()).toBeLessThan(100);
});

for (const theme of ['light', 'dark']) {
  test(`a cut document shows its parts as text, and axe finds nothing in the ${theme} theme`, async ({
    start,
  }) => {
    const cut = RESPONSE.slice(0, -1);
    const app = await start([scratchFile('cut.json', cut)]);
    await app.menu(`theme:${theme}`);
    await app.resize(900, 640);
    const { tree } = await openPanel(app);
    await expect(
      app.page.getByText(`cut short, and lacks a comma or } at offset ${Buffer.byteLength(cut)}`),
    ).toBeVisible();
    await tree.getByRole('treeitem').last().click();
    await expect(tree).toContainText('<img src=x onerror=alert(1)><U+202E>');
    await expect(tree.locator('img, b')).toHaveCount(0);
    const axe = new AxeBuilder({ page: app.page }).setLegacyMode().options({ preload: false });
    expect((await axe.include('.side').analyze()).violations).toEqual([]);
    expect(await app.page.locator('.side').evaluate((side) => side.scrollWidth - side.clientWidth)).toBe(0);
  });
}

test('the menu reaches the panel and its part, and the dialog explains a garbled value', async ({
  start,
}) => {
  const app = await start([scratchFile('a.json', '{"name":"Ren\\u00c3\\u00a9e"}')]);
  await finding(app, 'was read as').getByRole('button', { name: 'Explain…' }).click();
  await expect(app.dialog).toContainText('Renée');
  await app.press('Escape');
  await app.menu('structure');
  await app.page.getByRole('treeitem').waitFor();
  await app.press('ArrowDown');
  await app.menu('copy-part');
  await expectClipboard(app, 'RenÃ©e');
});
