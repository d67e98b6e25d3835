import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { SettingsStore } from '@main/settings';
import { parseRecipe } from '@app/steps/recipe';
import { scratchFile } from '../../support/tools';

// Every released format must open whole for ever. Never edit one of these; add the next beside it.
const VERSION_1 = {
  formatVersion: 1,
  preferences: {
    exportFormat: 'delphi-string',
    exportWraps: { sqlserver: 200 },
    bytesPerRow: 'fit',
    groupSize: 4,
    showInvisibles: false,
    showSidePanel: false,
    mapMode: 'entropy',
    theme: 'dark',
    zoomLevel: 1.5,
  },
  window: { x: -20, y: 10, width: 1000, height: 700, maximized: true },
  recentFiles: ['/data/kunden ü.csv'],
  recipes: [{ name: 'Token', recipe: 'from-base64 | unzlib | decode utf-8 | replace "a b" c' }],
};

function open(content) {
  const path = scratchFile('settings.json', content);
  const problems = [];
  return { path, problems, store: new SettingsStore(path, (message) => problems.push(message)) };
}

test('format 1 opens whole, and is written back whole', async () => {
  const { path, problems, store } = open(JSON.stringify(VERSION_1));
  expect(store.current).toMatchObject(VERSION_1);
  expect(parseRecipe(store.current.recipes[0].recipe)).toHaveLength(4);
  store.update({ recentFiles: [] });
  await store.flush();
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({ ...VERSION_1, recentFiles: [] });
  expect(problems).toEqual([]);
});

test('bookmarks join format 1 without disturbing the rest', async () => {
  const { path, store } = open(JSON.stringify(VERSION_1));
  const bookmarks = [{ path: '/data/a', bookmarks: [{ offset: 2 ** 40, length: 3, label: 'here' }] }];
  store.update({ bookmarks });
  await store.flush();
  expect(open(readFileSync(path)).store.current).toMatchObject({ ...VERSION_1, bookmarks });
});

test('a BOM and missing fields are no damage, and unknown fields are kept', async () => {
  const { path, problems, store } = open(
    '\ufeff{ "formatVersion": 1, "later": 7, "preferences": { "newer": true } }',
  );
  store.update({});
  await store.flush();
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    later: 7,
    preferences: { newer: true, exportFormat: 'sqlserver' },
  });
  expect(problems).toEqual([]);
});

test.each(['', '{ "formatVersion": 1', '[]', '{ "formatVersion": 1, "recipes": 3 }'])(
  '%j is set aside',
  async (content) => {
    const { path, problems, store } = open(content);
    store.update({ recentFiles: ['a'] });
    await store.flush();
    const aside = readdirSync(dirname(path)).find((name) => name.includes('damaged'));
    expect(readFileSync(`${dirname(path)}/${aside}`, 'utf8')).toBe(content);
    expect(problems).toEqual([expect.stringContaining(aside)]);
  },
);

test('settings from a newer release are never overwritten', async () => {
  const { path, problems, store } = open('{ "formatVersion": 2 }');
  store.update({ recentFiles: ['a'] });
  await store.flush();
  expect(readFileSync(path, 'utf8')).toBe('{ "formatVersion": 2 }');
  expect(problems).toEqual([expect.stringContaining('newer')]);
});
