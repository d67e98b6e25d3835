import { oddness, roughCost, textCost } from '@app/judge';
import { expect, test } from 'vitest';
import { SENTENCES } from '../../support/sentences';

test.each(Object.entries(SENTENCES))('%s is ordinary, and costs more backwards', (_, [sentence]) => {
  expect(oddness(sentence)).toBeLessThan(0);
  expect(textCost([...sentence].reverse().join(''))).toBeGreaterThan(textCost(sentence) + 20);
});

test.each([
  ['a sign inside a word', 'München', 'M³nchen'],
  ['a control', 'it’s here', 'it\x92s here'],
  ['a case flip', 'привет', 'прИвЕт'],
  ['a change of script', 'café', 'cafй'],
  ['box lines that do not join', '┌─┬─┐', '┐┌│├┌'],
])('%s costs more, roughly too', (_, sound, odd) => {
  expect(textCost(odd)).toBeGreaterThan(textCost(sound) + 8);
  expect(roughCost(odd)).toBeGreaterThan(roughCost(sound));
});

test('a language costs more in a page that was not made for it', () => {
  const [czech] = SENTENCES.czech;
  expect(textCost(czech, 'Central European')).toBeLessThan(textCost(czech) + 5);
  expect(textCost(czech, 'Baltic')).toBeGreaterThan(textCost(czech) + 50);
});

test('a cost does not depend on what was judged before', () => {
  const before = textCost(SENTENCES.greek[0]);
  for (let number = 0; number < 10_000; number++) textCost(number.toString(36).replace(/\d/g, 'é'));
  expect(textCost(SENTENCES.greek[0])).toBe(before);
});
