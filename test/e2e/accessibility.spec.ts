import AxeBuilder from '@axe-core/playwright';
import { scratchFile } from '../support/tools';
import { expect, expectClipboard, finding, runRecipe, steps, test, textView } from './fixtures';

const TROUBLED = Buffer.concat([
  Buffer.from('\ufeffid;name\r\n1;JosÃ© MuÃ±oz\n2;zero\u200bwidth;Ҁ;'),
  Buffer.from([0xff, 0x0a]),
]);

for (const theme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${theme} theme, in a window 900 pixels wide`, async ({ start }) => {
    test.slow();
    const app = await start();
    await app.menu(`theme:${theme}`);
    await app.resize(900, 640);
    await expect
      .poll(() =>
        app.page.evaluate(`innerWidth + ' ' + matchMedia('(prefers-color-scheme: ${theme})').matches`),
      )
      .toBe('900 true');
    const problems = [];
    async function audit(place) {
      const { violations } = await new AxeBuilder({ page: app.page })
        .setLegacyMode()
        .options({ preload: false, resultTypes: ['violations'] })
        .analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      problems.push(
        ...serious.map(({ id, nodes }) => `${place}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      );
      const overflowing = await app.page.evaluate(
        `[...document.querySelectorAll('body, .grid, .panel, dialog .body')].filter((box) => box.scrollWidth > box.clientWidth).length`,
      );
      if (overflowing) problems.push(`${place}: scrolls sideways`);
    }

    await audit('welcome');
    await app.answerOpenDialog(scratchFile('other.txt', 'id;name\r\n'), scratchFile('a.csv', TROUBLED));
    await app.menu('open');
    await expect(finding(app, 'was read as')).toBeVisible();
    await app.press('Ctrl+a');
    await audit('bytes');
    for (const [command, loaded] of [
      ['export', '0xEFBBBF'],
      ['convert', 'would be lost'],
      ['repair', 'Likely cause'],
      ['garble', 'CrÃ¨me'],
      ['round-trip', 'Japanese Windows'],
      ['chart', '€'],
      ['select-range', 'First byte'],
      ['recipes', 'joined by'],
      ['step:encode', 'Characters it lacks'],
      ['new-value', 'Line ends'],
      ['palette', 'Export'],
      ['shortcuts', 'Select All'],
      ['about', 'iconv-lite'],
    ]) {
      await app.menu(command);
      await expect(app.dialog).toContainText(loaded);
      await audit(command);
      await app.press('Escape');
    }
    await app.menu('view-text');
    await app.menu('strings');
    await app.page.getByRole('listbox').getByRole('option').first().click();
    await audit('text and strings');
    await app.menu('find');
    await runRecipe(app, 'to-hex | gunzip');
    await expect(steps(app).getByRole('alert')).toBeVisible();
    await audit('find and steps');
    await app.menu('compare');
    await app.dialog.getByRole('option').first().click();
    await expect(app.page.getByRole('group', { name: 'Right' })).toContainText('69');
    await audit('compare');
    expect(problems).toEqual([]);
  });
}

test('a screen reader is told each byte that the cursor moves to', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'aé'.repeat(2000))]);
  await expect(app.status).toContainText('UTF-8');
  const spoken = () =>
    app.grid.evaluate(
      (grid) => document.getElementById(grid.getAttribute('aria-activedescendant'))?.ariaLabel,
    );
  await app.press('ArrowRight');
  await expect.poll(spoken).toBe('C3 é, offset 1');
  await app.press('Ctrl+End');
  await expect.poll(spoken).toBe('A9 é, offset 5999');
});

test('a repair is made and copied with the keyboard alone, and the focus always shows', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'CrÃ¨me')]);
  await expect(app.button('Repair')).toBeVisible();
  const focus = () =>
    app.page.evaluate(
      `({ text: document.activeElement.textContent.trim(), role: document.activeElement.role, outline: getComputedStyle(document.activeElement).outlineStyle })`,
    );
  for (let presses = 0; (await focus()).text !== 'Repair'; presses++) {
    expect(presses).toBeLessThan(8);
    await app.press('Tab');
    const { role, outline } = await focus();
    // The grid shows its focus on the cursor.
    if (role !== 'grid') expect(outline).toBe('solid');
  }
  await app.press('Enter');
  await expect(textView(app)).toContainText('Crème');
  await expect(textView(app)).toBeFocused();
  await app.press('Ctrl+a', 'Ctrl+c');
  await expectClipboard(app, 'Crème');

  await app.menu('go-to');
  await expect(app.dialog.getByLabel('Offset')).toBeFocused();
  await app.press('Escape');
  await expect(textView(app)).toBeFocused();
});

test('the window zooms', async ({ start }) => {
  const app = await start([scratchFile('a.txt', 'abc')]);
  const ratio = () => app.page.evaluate<number>('devicePixelRatio');
  const normal = await ratio();
  await app.press('Ctrl+=', 'Ctrl+=');
  await expect.poll(ratio).toBeCloseTo(normal * 1.2);
  await app.press('Ctrl+0');
  await expect.poll(ratio).toBe(normal);
});
