import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { checkShiftState, encodeTyped } from '@app/encodings/typed-text';
import { planReplace } from '@app/search/replace';
import { asPlainBytes } from '@app/search/replacements';

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const text = (pattern, encoding = 'utf-8', ignoreCase = false) => ({
  kind: 'text',
  pattern,
  encoding,
  ignoreCase,
});
const regex = (pattern, encoding = 'utf-8') => ({ kind: 'regex', pattern, encoding, ignoreCase: false });

async function replace(content, query, replacement, { only, maxExact } = {}) {
  const [input, written] = [Buffer.from(content), []];
  const sink = { write: async (chunk) => void written.push(Buffer.from(chunk)) };
  const request = {
    query,
    replacement,
    only,
    dataEncoding: query.encoding === 'any' ? null : (query.encoding ?? null),
  };
  const { splices, starts } = await planReplace(memorySource(input), request, sink, maxExact);
  const [added, parts] = [Buffer.concat(written), []];
  let end = 0;
  for (const [index, start] of starts.entries()) {
    const [offset, removed, inserted] = splices.subarray(3 * index, 3 * index + 3);
    parts.push(input.subarray(end, offset), added.subarray(start, start + inserted));
    end = offset + removed;
  }
  return Buffer.concat([...parts, input.subarray(end)]);
}

test.each([
  ['aaaaa', text('aa'), 'b', 'bba'],
  ['Köln KÖLN', text('köln', 'utf-8', true), '$1\\n', '$1\\n $1\\n'],
  [hex('4B F6 6C 6E'), text('ö', 'windows-1252'), '€', hex('4B 80 6C 6E')],
  [hex('FEFF 0061 0062'), text('a', 'utf-16'), 'é', hex('FEFF 00E9 0062')],
  // The second byte of 表 is a backslash.
  [hex('955C 5C'), text('\\', 'shift_jis'), '/', hex('955C 2F')],
  [hex('616263 FF 610062006300'), text('abc', 'any'), 'x', hex('78 FF 7800')],
  [hex('00 4D01 4D02'), { kind: 'hex', pattern: '4D ??' }, '', hex('00')],
  [
    hex('0102 FF 0201'),
    { kind: 'number', pattern: '258', type: 'uint16', byteOrder: 'both' },
    '3',
    hex('0003 FF 0300'),
  ],
  ['2024-05 é', regex('(?<year>\\d+)-(\\d+)'), '$2/$<year>\\t$$$&$10', '05/2024\t$2024-0520240 é'],
  [hex('E9 3D F6'), regex('(.)=(.)', 'windows-1252'), '$2$1', hex('F6 E9')],
])('%#: replaces', async (content, query, replacement, expected) => {
  expect(await replace(content, query, replacement)).toEqual(Buffer.from(expected));
});

test.each([
  ['a', text('a', 'windows-1252'), 'Ж', /Windows-1252 has no .*U\+0416 CYRILLIC CAPITAL LETTER ZHE/],
  ['a', regex('(a)'), '$2', 'no group $2'],
  ['a', { kind: 'hex', pattern: '61' }, '6?', 'cannot hold "?"'],
  [hex('20 61 FF'), regex('a(.)'), '$1', 'offset 1 (0x1) holds bytes that are not valid UTF-8'],
  ['a', text('a', 'iso-2022-jp'), 'b', 'depends on the escapes'],
])('%#: refuses', (content, query, replacement, message) =>
  expect(replace(content, query, replacement)).rejects.toThrow(message),
);

test('one match is replaced alone, wherever it is', async () => {
  const content = 'ab'.repeat(100_000);
  const replaced = String(await replace(content, regex('a(b)'), '$1!', { only: 150_000 }));
  expect(replaced === `${content.slice(0, 150_000)}b!${content.slice(150_002)}`).toBe(true);
});

test("the result is JavaScript's own, across chunks and once near matches are joined", async () => {
  const unit = fc.string({
    unit: fc.constantFrom('a', 'b', 'é', '\n', '-'.repeat(99)),
    minLength: 9,
    maxLength: 30,
  });
  await fc.assert(
    fc.asyncProperty(unit, fc.nat(2000), async (piece, maxExact) => {
      const content = `ab${piece}-`.repeat(600_000 / (piece.length + 3));
      const [plain, grouped] = [
        await replace(content, text('a'), 'xy', { maxExact }),
        await replace(content, regex('(a+)(b|é)'), '$2$1$1', { maxExact }),
      ];
      expect(String(plain) === content.replaceAll('a', 'xy')).toBe(true);
      expect(String(grouped) === content.replace(/(a+)(b|é)/g, '$2$1$1')).toBe(true);
    }),
    { numRuns: 5 },
  );
});

test('only a replacement of exact bytes is written as replace-bytes', () => {
  const plain = (query) => asPlainBytes({ query, replacement: '0A', dataEncoding: null });
  expect(plain({ kind: 'hex', pattern: '0d 0a' })).toEqual({ from: '0D0A', to: '0A' });
  expect(plain(text('é', 'windows-1252'))).toEqual({ from: 'E9', to: '3041' });
  for (const query of [text('a', 'utf-8', true), text('a', 'shift_jis'), regex('a')])
    expect(plain(query)).toBeUndefined();
});

test('typing between the escapes of ISO-2022-JP is refused where it would garble the rest', async () => {
  const source = memorySource(hex('61 1B2442 2422 2424 1B2842 62'));
  const bytes = await encodeTyped('う', 'iso-2022-jp');
  expect(Buffer.from(bytes)).toEqual(hex('1B2442 2426 1B2842'));
  const typeAt = (offset) => checkShiftState(source, { offset, length: 0 }, bytes, 'iso-2022-jp');
  await Promise.all([0, 1, 11, 12].map(typeAt));
  for (const offset of [4, 5, 6]) await expect(typeAt(offset)).rejects.toThrow('between escapes');
});
