import { expect, test } from 'vitest';
import { shortcutsMeant } from '../../../renderer/commands/keys';

// Real layouts on Linux are pressed in test/e2e/keyboard-layouts.spec.ts. These are the other systems' events.
const press = (key, code, held) => ({
  key,
  code,
  metaKey: held.includes('Meta'),
  ctrlKey: held.includes('Control'),
  altKey: held.includes('Alt'),
  shiftKey: held.includes('Shift'),
  getModifierState: (name) => held.includes(name),
});

test('on Windows, AltGr comes as Ctrl and Alt, and means no shortcut', () => {
  expect(shortcutsMeant(press('+', 'Digit1', ['Control', 'Alt', 'AltGraph']), false)).toEqual([]);
  expect(shortcutsMeant(press('+', 'BracketRight', ['Control', 'Alt']), false)).toEqual(['Ctrl+Alt++']);
});

test.each([
  ['[', 'BracketLeft', ['Meta'], 'Cmd+Alt+Left'],
  ['ArrowLeft', 'ArrowLeft', ['Meta', 'Alt', 'AltGraph'], 'Cmd+Alt+Left'],
  ['+', 'Equal', ['Meta', 'Shift'], 'Cmd+='],
  ['&', 'Digit1', ['Meta'], 'Cmd+1'],
  ['с', 'KeyC', ['Meta', 'Shift'], 'Cmd+Shift+C'],
])('on macOS, %s at %s with %j is %s', (key, code, held, shortcut) => {
  expect(shortcutsMeant(press(key, code, held), true)[0]).toBe(shortcut);
});
