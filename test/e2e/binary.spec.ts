import { readFileSync } from 'node:fs';
import { join as pathOf } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { join, PNG } from '../support/binary-files';
import { scratchFile, scratchFolder } from '../support/tools';
import { zipOf } from '../support/zip';
import { expect, finding, goTo, steps, test } from './fixtures';

for (const theme of ['light', 'dark']) {
  test(`a cut picture is explained, tinted and recovered in the ${theme} theme`, async ({ start }) => {
    const app = await start([scratchFile('cut.png', PNG.subarray(0, 800))]);
    await app.menu(`theme:${theme}`);
    await goTo(app, '17');
    await expect(app.page.getByRole('region', { name: 'Field at the cursor' })).toContainText(
      /IHDR\.width\s*4 bytes at 0x10\s*30/,
    );
    await expect(app.page.locator('.tint').first()).toBeVisible();
    const recover = finding(app, 'cut short at offset 800').getByRole('button', { name: 'Recover' });
    await recover.waitFor();
    const axe = new AxeBuilder({ page: app.page }).setLegacyMode().options({ preload: false });
    expect((await axe.include('.side').include('[role=grid]').analyze()).violations).toEqual([]);
    await recover.click();
    await expect(steps(app)).toContainText('Kept the rows that arrived');
  });
}

test('members are saved to a folder, and open in a tab with their own findings', async ({ start }) => {
  const content = join('\xef\xbb\xbf', PNG);
  const app = await start([scratchFile('pictures.jpg', zipOf('art/logo.png', content))]);
  await expect(finding(app, 'The name ends in .jpg, but this is a ZIP archive')).toBeVisible();
  await app.page.getByRole('radio', { name: 'Structure' }).check();
  const folder = scratchFolder();
  await app.electron.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  }, folder);
  await app.button('Save all…').click();
  await expect(app.messages).toContainText('Saved 1 member');
  expect(readFileSync(pathOf(folder, 'art/logo.png'))).toEqual(content);
  await app.button('Save all…').click();
  await expect(app.messages).toContainText('there already');

  await app.page.getByRole('treeitem').first().click();
  await app.press('ArrowRight');
  await expect(app.page.getByRole('treeitem', { name: 'method' })).toContainText('8 (deflate)');
  await app.press('Enter');
  await expect(app.page).toHaveTitle('logo.png — Hexplain');
  await expect(finding(app, 'a UTF-8 BOM before it')).toBeVisible();
});
