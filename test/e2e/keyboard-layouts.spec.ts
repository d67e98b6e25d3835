import { execFileSync } from 'node:child_process';
import { COMMAND_IDS, shortcutOf } from '@app/contract/commands';
import { shortcutsMeant } from '../../renderer/commands/keys';
import { scratchFile } from '../support/tools';
import type { Hexplain } from '../support/window';
import { expect, test, textView } from './fixtures';

test.skip(!process.env.HEXPLAIN_DISPLAYS, 'changes the layout, so it needs a display of its own');
test.afterEach(() => void execFileSync('setxkbmap', ['us']));

// What is printed on the keys, by X's key codes. A Russian keyboard has QWERTY printed beside its own letters.
const ROW_STARTS = [10, 24, 38, 52];
const FIXED = {
  Ctrl: 37,
  Shift: 50,
  Alt: 64,
  AltGr: 108,
  Tab: 23,
  Enter: 36,
  Insert: 118,
  Left: 113,
  Right: 114,
};
const FUNCTION_KEYS_START = 66;
const LAYOUTS = {
  fr: { rows: ['1234567890)=', 'AZERTYUIOP', 'QSDFGHJKLM', 'WXCVBN'], others: { '-': '15' } },
  cz: { rows: ['1234567890=', 'QWERTZUIOP', 'ASDFGHJKL', 'YXCVBNM,.-'], others: {} },
  de: { rows: ['1234567890', 'QWERTZUIOP', 'ASDFGHJKL', 'YXCVBNM,.-'], others: { '=': '50+19' } },
  ru: { rows: ['1234567890-=', 'QWERTYUIOP', 'ASDFGHJKL', 'ZXCVBNM'], others: {} },
};
const TYPED_BY_SECOND_DIGIT_AND_Y = { fr: 'éy', cz: 'ěz', de: '2z', ru: '2н' };

const SHORTCUTS = COMMAND_IDS.flatMap((id) => shortcutOf(id, false) ?? []);

for (const [layout, { rows, others }] of Object.entries(LAYOUTS)) {
  function codeOf(label: string) {
    if (/^F\d+$/.test(label)) return FUNCTION_KEYS_START + Number(label.slice(1));
    const row = rows.findIndex((labels) => labels.includes(label));
    return FIXED[label] ?? others[label] ?? ROW_STARTS[row]! + rows[row]!.indexOf(label);
  }
  const press = (...shortcuts: string[]) =>
    execFileSync('xdotool', ['key', ...shortcuts.map((keys) => keys.split('+').map(codeOf).join('+'))]);

  test(`every shortcut can be typed on the ${layout} layout, and AltGr triggers none`, async ({ start }) => {
    execFileSync('setxkbmap', [layout, '-option', '', '-option', 'lv3:ralt_switch']);
    const app = await start([scratchFile('keys', 'abc')]);
    await expect(app.grid).toBeFocused();
    execFileSync(
      'xdotool',
      'search --sync --onlyvisible --name keys.*Hexplain windowactivate --sync'.split(' '),
    );

    press('Ctrl+2');
    await expect(textView(app)).toBeVisible();
    press('Ctrl+1');
    await expect(app.grid).toBeVisible();
    expect(await zoomLevel(app)).toBe(0);
    for (const [keys, level] of [
      ['Ctrl+=', 0.5],
      ['Ctrl+0', 0],
      ['Ctrl+-', -0.5],
    ] as const) {
      press(keys);
      await expect.poll(() => zoomLevel(app)).toBeCloseTo(level);
    }

    // From here on the page only records the keys, so that no dialog gets in the way.
    const recorded = await recordKeys(app);
    const pressed = async (shortcuts: string[]) => {
      press(...shortcuts);
      await expect.poll(() => recorded.evaluate((events) => events.length)).toBe(shortcuts.length);
      return recorded.evaluate((events) => events.splice(0));
    };
    const understood = async (shortcuts: string[]) =>
      (await pressed(shortcuts)).map((event) =>
        shortcutsMeant({ ...event, getModifierState: () => event.altGraph }, false).find((keys) =>
          SHORTCUTS.includes(keys),
        ),
      );
    const typed = await pressed(['2', rows[1]![5]!]);
    expect(typed.map(({ key }) => key).join('')).toBe(TYPED_BY_SECOND_DIGIT_AND_Y[layout]);
    expect(await understood(SHORTCUTS)).toEqual(SHORTCUTS);
    const withAltGr = ['1', '2', '0', 'E', 'C', 'F'].flatMap((key) => [`AltGr+${key}`, `Ctrl+AltGr+${key}`]);
    expect((await understood(withAltGr)).filter(Boolean)).toEqual([]);
  });
}

function zoomLevel(app: Hexplain) {
  return app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0]!.webContents.getZoomLevel(),
  );
}

function recordKeys(app: Hexplain) {
  return app.page.evaluateHandle(() => {
    const events = [];
    addEventListener(
      'keydown',
      (event) => {
        event.preventDefault();
        event.stopImmediatePropagation();
        const { key, code, metaKey, ctrlKey, altKey, shiftKey } = event;
        if (/^(Control|Shift|Alt)/.test(code)) return;
        events.push({
          key,
          code,
          metaKey,
          ctrlKey,
          altKey,
          shiftKey,
          altGraph: event.getModifierState('AltGraph'),
        });
      },
      true,
    );
    return events;
  });
}
