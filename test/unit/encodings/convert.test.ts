import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { convert } from '@app/encodings/convert/converter';
import { planConversion } from '@app/encodings/convert/plan';
import type { Conversion, ConvertRequest } from '@app/encodings/convert/request';
import { tryEncode } from '@app/encodings/strings';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, chunkSizes } from '../../support/streams';
import { bytesOf, hexOf, texts } from './support';

const DEFAULTS = { from: 'utf-8', to: 'utf-8', bom: 'auto', eol: 'keep', onError: 'fail' } as const;

async function converted(bytes: Uint8Array, options: Partial<Conversion>, sizes?: number[]) {
  const { output, losses } = convert(chunked(bytes, sizes), { ...DEFAULTS, ...options });
  return { hex: hexOf(await collect(output)), losses };
}

const plan = (text: string | Uint8Array, request: Partial<ConvertRequest>) =>
  planConversion(memorySource(Buffer.from(text)), { ...DEFAULTS, to: ['utf-8'], ...request });

test.each([
  ['efbbbf 41', {}, '41'],
  ['efbbbf 41', { bom: 'add' }, 'efbbbf41'],
  ['efbbbf 41', { to: 'windows-1252' }, '41'],
  ['efbbbf efbbbf', {}, 'efbbbf'],
  ['41', { to: 'utf-16' }, 'fffe4100'],
  ['41', { to: 'utf-16', bom: 'strip' }, '4100'],
  ['41', { to: 'utf-16be' }, '0041'],
  ['41', { to: 'utf-32' }, 'fffe000041000000'],
  ['', { to: 'utf-16' }, 'fffe'],
  ['feff 0041', { from: 'utf-16' }, '41'],
  ['fffe 4100', { from: 'utf-16le' }, '41'],
  ['c1 15 c2 0d25', { from: 'cp037', eol: 'lf' }, '410a420a'],
  ['41 0a', { to: 'cp037', eol: 'crlf' }, 'c10d25'],
] as [string, Partial<Conversion>, string][])('%s with %j gives %s', async (input, options, expected) => {
  for (const size of [1, 64]) expect((await converted(bytesOf(input), options, [size])).hex).toBe(expected);
});

test('line ends are rewritten, and losses placed in the source, for any chunking', () =>
  fc.assert(
    fc.asyncProperty(texts, chunkSizes, fc.constantFrom('lf', 'crlf' as const), async (text, sizes, eol) => {
      const options = { from: 'utf-16le', to: 'ascii', eol, onError: 'replace' } as const;
      const { hex, losses } = await converted(Buffer.from(`\ufeff${text}`, 'utf16le'), options, sizes);
      const expected = text.replace(/\r\n|\r|\n/g, eol === 'lf' ? '\n' : '\r\n').replace(/[^\0-\x7f]/gu, '?');
      expect(hex).toBe(hexOf(Buffer.from(expected)));
      const lost = [...new Set(text.match(/[^\0-\x7f]/gu))].map((character) => ({
        codePoint: character.codePointAt(0),
        count: text.split(character).length - 1,
        offset: 2 + 2 * text.indexOf(character),
        line: text.split(character)[0]!.split('\n').length,
      }));
      expect(losses.lost).toEqual(lost);
    }),
  ));

test('a fault far into the data names its offset and line in the source', async () => {
  const lines = tryEncode('Привет\r\n'.repeat(100_000), 'shift_jis')!;
  const options = { from: 'shift_jis', to: 'windows-1251', eol: 'lf' } as const;
  await expect(converted(Buffer.concat([lines, bytesOf('82a0')]), options)).rejects.toThrow(
    'U+3042 (あ) at offset 1400000 (0x155CC0), line 100,001, cannot be written in Windows-1251.',
  );
  await expect(converted(Buffer.concat([lines, bytesOf('85a0')]), options)).rejects.toThrow(
    'The bytes 85 A0 at offset 1400000 (0x155CC0), line 100,001, are not valid Shift_JIS.',
  );
});

test('an invalid sequence is counted once, though the target has no U+FFFD', async () => {
  const { hex, losses } = await converted(bytesOf('41 ff efbfbd'), { to: 'ascii', onError: 'replace' });
  expect(hex).toBe('413f3f');
  expect(losses).toMatchObject({ invalidCount: 1, lostCount: 1, lost: [{ offset: 2 }] });
});

test('a plan lists what would be lost, and previews that place', async () => {
  const { losses, preview, size } = await plan(`${'x'.repeat(5000)}\nЯ Ҁ Ҁ`, { to: ['windows-1251'] });
  expect(losses.lost).toEqual([{ codePoint: 0x480, count: 2, offset: 5004, line: 2 }]);
  expect([preview.before.slice(-5), preview.after.slice(-5), size]).toEqual(['Я Ҁ Ҁ', 'Я ? ?', 5006]);
});

test.each([
  ['abc', 'ascii'],
  ['Я', 'windows-1251'],
  ['ЯҀ', 'utf-8'],
])('of several targets, %s takes %s', async (text, to) => {
  expect((await plan(text, { to: ['ascii', 'windows-1251', 'utf-8'] })).conversion.to).toBe(to);
});

test('a detected code page is not forced on lines of UTF-8', async () => {
  const legacy =
    'Вчера мы отправили вам новый счёт.\nСклад работает до шести часов вечера.\nДоставка займёт около недели.\n';
  const mixed = Buffer.concat([tryEncode(legacy, 'windows-1251')!, Buffer.from('Спасибо\n')]);
  await expect(plan(mixed, { from: null })).rejects.toThrow(
    `1 line is in UTF-8 and the rest in Windows-1251, from offset ${legacy.length}`,
  );
});
