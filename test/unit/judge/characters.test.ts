import { expect, test } from 'vitest';
import { foldedOf, traitsOf } from '@app/judge/character-traits';
import { characterOf } from '@app/judge/characters';

test('the table of characters says what their patterns say', () => {
  const codePoints = [...Array(0x10000).keys(), 0x10000, 0x1f600, 0x20000, 0x10ffff];
  const differing = codePoints.filter((codePoint) => {
    const character = characterOf(codePoint);
    const expected = { ...traitsOf(codePoint), folded: foldedOf(codePoint) };
    return Object.entries(expected).some(([key, value]) => character[key] !== value);
  });
  expect(differing).toEqual([]);
  expect(characterOf(0x416)).toMatchObject({ kind: 'upper', script: 'cyrillic', folded: 0x436 });
});
