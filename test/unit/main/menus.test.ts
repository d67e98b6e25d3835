import { expect, test } from 'vitest';
import { COMMAND_IDS, shortcutOf } from '@app/contract/commands';
import { commandsIn, MENUS } from '@app/contract/menus';

test('every command has exactly one menu item', () => {
  expect(
    MENUS.flatMap(commandsIn)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(COMMAND_IDS.toSorted());
});

test.each([true, false])('no two commands share a shortcut (macOS: %s)', (isMac) => {
  const shortcuts = COMMAND_IDS.flatMap((id) => shortcutOf(id, isMac) ?? []);
  expect(shortcuts.filter((keys, index) => shortcuts.indexOf(keys) !== index)).toEqual([]);
});
