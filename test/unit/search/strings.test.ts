import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { CHUNK_SIZE, collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { tryDecode } from '@app/encodings/strings';
import { listStrings, stringLines } from '@app/search/strings';
import type { StringsRequest } from '@app/search/strings/request';
import { scanCharacters } from '@app/search/strings/scan-characters';
import { noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { all, be, bytesOf, le, sourceOf } from './support';

const ANY: StringsRequest = { minLength: 4, encoding: 'any', dataEncoding: null, filter: '' };
const split = (bytes: Uint8Array) => Buffer.from(bytes).toString().split('\n').slice(0, -1);
const lines = async (bytes: Uint8Array, options: Partial<StringsRequest> = {}) =>
  split(await collect(stringLines(memorySource(bytes), { ...ANY, ...options })));

test.skipIf(!hasTool('strings')).each([1, 3, 4, 7])(
  'ASCII of %i or more is what GNU strings finds',
  async (minLength) => {
    const data = noise(600_000);
    const expected = split(run('strings', ['-a', '-td', `-n${minLength}`], data).stdout);
    expect((await lines(data, { encoding: 'ascii', minLength })).join('\n')).toBe(
      expected.map((line) => line.replace(/^ *(\d+) /, '$1\tascii\t')).join('\n'),
    );
  },
);

test.each(['utf-8', 'windows-1251', 'cp037', 'cp864', 'shift_jis', 'gbk', 'big5-hkscs'] as const)(
  'the kernel agrees with a reader of %s',
  async (encoding) => {
    // A reader skips both bytes of an unassigned code, where the kernel tries the second anew; a line end settles it.
    const pieces = Array.from(noise(400_000), (byte, at) =>
      byte < 40 ? '\n' : byte < 45 ? '\0' : 'ab Я,я表示😀'.repeat(2).substr(at % 11, 1),
    );
    const data =
      encoding === 'cp037' || encoding === 'cp864' || encoding === 'utf-8'
        ? noise(400_000)
        : iconv.encode(pieces.join(''), encoding);
    const source = memorySource(data);
    const expected = [];
    for await (const { runs } of scanCharacters(source, encoding, 4)) {
      for (let at = 0; at < runs.length; at += 3) {
        expected.push(
          `${runs[at]}\t${encoding}\t${tryDecode(data.subarray(runs[at], runs[at + 1]), encoding)}`,
        );
      }
    }
    expect(expected.length).toBeGreaterThan(1000);
    expect((await lines(data, { encoding })).join('\n')).toBe(expected.join('\n'));
  },
);

test('lists every kind in order of offset', async () => {
  const data = bytesOf(
    [1, 2],
    'plain\0',
    le('wide one\0'),
    [0xff],
    'Grüße 😀',
    [0, 0xff],
    be('big end'),
    [0xff, 0xff],
    'abc',
  );
  expect(await lines(data)).toEqual([
    '2\tascii\tplain',
    '8\tutf-16le\twide one',
    '27\tutf-8\tGrüße 😀',
    '41\tutf-16be\tbig end',
  ]);
  expect(await lines(data, { minLength: 8 })).toEqual(['8\tutf-16le\twide one']);
  expect(await lines(data, { filter: 'GRÜ' })).toEqual(['27\tutf-8\tGrüße 😀']);
  expect(await lines(data.subarray(8, 36), { encoding: 'utf-16le' })).toEqual(['0\tutf-16le\twide one']);
});

const PHRASES = [
  'Open file',
  'C:\\Users\\Иван',
  'привет',
  'сохранить как',
  'Καλημέρα',
  'שלום עולם',
  'Žluťoučký kůň',
  'ファイルを開く',
  'ありがとう',
  '无法打开这个文件',
  '파일을 열 수 없습니다',
  'smile 😀 now',
];

test.each(PHRASES)('finds %s in UTF-16 between terminators, at either parity', async (phrase) => {
  for (const lead of [
    [1, 0, 0],
    [1, 1, 0, 0],
  ]) {
    expect(await lines(bytesOf(lead, le(`${phrase}\0`), [1]))).toEqual([
      `${lead.length}\tutf-16le\t${phrase}`,
    ]);
    expect(await lines(bytesOf(lead, be(`${phrase}\0`), [1]))).toEqual([
      `${lead.length}\tutf-16be\t${phrase}`,
    ]);
  }
});

test('noise does not take the first letter of a wide string', async () => {
  expect(await lines(bytesOf([1], 'x#7', le('hello'), [1, 1, 2, 0]))).toEqual(['4\tutf-16le\thello']);
});

test('neighbours are not read as one string in the wrong width or order', async () => {
  expect(await lines(bytesOf('\0\0\0encoding_binding_binding\0\0'))).toEqual([
    '3\tascii\tencoding_binding_binding',
  ]);
  expect(await lines(bytesOf([0, 0], le('доллар\0рубль\0')))).toEqual([
    '2\tutf-16le\tдоллар',
    '16\tutf-16le\tрубль',
  ]);
});

test('thousands of wide strings are written like the first', async () => {
  const found = await lines(
    bytesOf(...Array(3000).fill(bytesOf(le('файл 日本\0smile 😀\0'), be('\0big end\0\0')))),
  );
  expect(found).toHaveLength(9000);
  expect(new Set(found.map((line) => line.replace(/^\d+\t/, '')))).toEqual(
    new Set(['utf-16le\tфайл 日本', 'utf-16le\tsmile 😀', 'utf-16be\tbig end']),
  );
});

test('noise and ordinary text give next to no UTF-16', async () => {
  const wide = (await lines(noise(8_000_000))).filter((line) => line.includes('\tutf-16'));
  expect(wide.length).toBeLessThan(20);
  expect(await lines(bytesOf('text text\nab\ncd\n'.repeat(500)), { encoding: 'utf-16le' })).toEqual([]);
});

test('what is found does not depend on where a window ends', async () => {
  const piece = bytesOf(
    [1, 1],
    'plain text\0',
    le('ファイルを開く\0'),
    'Grüße 😀\n',
    be('big end\0'),
    [1, 1],
  );
  const alone = await lines(piece);
  expect(alone).toHaveLength(4);
  await fc.assert(
    fc.asyncProperty(fc.nat(2 * piece.length), async (lead) => {
      const starts = Array.from(
        { length: 20 },
        (_, copy) => CHUNK_SIZE - 800 + 2 * (lead + copy * piece.length),
      );
      const data = Buffer.alloc(CHUNK_SIZE + 4000, 2);
      for (const start of starts) data.set(piece, start);
      const moved = (start: number) =>
        alone.map((line) => line.replace(/^\d+/, (offset) => String(Number(offset) + start)));
      expect(await lines(data)).toEqual(starts.flatMap(moved));
    }),
  );
});

test.each([
  ['ascii', 'ab '],
  ['utf-8', 'é😀 '],
  ['windows-1251', 'да '],
  ['utf-16le', 'да 😀'],
] as const)('a %s string longer than any buffer comes out whole', async (encoding, unit) => {
  const long = `${'x'.repeat(300_000)}${unit.repeat(100_000)}END`;
  const data = bytesOf([0, 0], iconv.encode(long, encoding), [0, 0, 1], 'next');
  const dataEncoding = encoding === 'windows-1251' ? encoding : null;
  const expected = [`2\t${encoding}\t${long}`, `${data.length - 4}\tascii\tnext`];
  expect((await lines(data, { dataEncoding })).join('\n') === expected.join('\n')).toBe(true);
  expect((await lines(data, { dataEncoding, filter: 'end' })).map((line) => line.length)).toEqual([
    expected[0]!.length,
  ]);
  const [first] = (await all(listStrings(memorySource(data), { ...ANY, dataEncoding }))).flatMap(
    ({ strings }) => strings,
  );
  expect(first).toEqual({ offset: 2, length: data.length - 9, encoding, text: `${'x'.repeat(500)}…` });
});

test('text in a known encoding needs no evidence', async () => {
  expect(await lines(le('\ufeff魑魅魍魎\r\nno'), { dataEncoding: 'utf-16' })).toEqual([
    '2\tutf-16le\t魑魅魍魎',
  ]);
  expect(await lines(bytesOf('\x1b$BF|K\\\x1b(Bgo'), { dataEncoding: 'iso-2022-jp' })).toEqual([
    '3\tiso-2022-jp\t日本go',
  ]);
});

test('the list stops at 10,000, counts on, and can go on from an offset', async () => {
  const source = sourceOf('word\n'.repeat(25_000));
  const updates = await all(listStrings(source, ANY, 60_000));
  const listed = updates.flatMap(({ strings }) => strings);
  expect([listed.length, listed[0]!.offset, updates.at(-1)!.count]).toEqual([10_000, 60_000, 25_000]);
  expect(await all(listStrings(sourceOf(), ANY))).toEqual([{ strings: [], count: 0 }]);
});
