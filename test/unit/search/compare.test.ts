import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { compare, compareAll } from '@app/search/compare';
import { counterpartOf, differenceBetween, endOf } from '@app/search/compare/difference';
import { differencesFrom } from '@app/search/compare/differences';
import { noise } from '../../support/streams';
import { all, bytesOf, countingSource, le, sourceOf } from './support';

type Edit = [offset: number, removed: number, added: Uint8Array];

async function ranges(a: Uint8Array, b: Uint8Array) {
  const found = await all(differencesFrom(memorySource(a), memorySource(b), { a: 0, b: 0 }));
  return found.map((each) => [each.a.offset, each.a.length, each.b.length]);
}

const edited = (bytes: Uint8Array, edits: Edit[]) =>
  edits.reduceRight(
    (rest, [offset, removed, added]) =>
      bytesOf(rest.subarray(0, offset), added, rest.subarray(offset + removed)),
    bytes,
  );

const foreign = (length: number, seed = 2) => noise(length, seed).map((byte) => byte | 0x80);
const logLines = (first: number, count: number) =>
  bytesOf(
    Array.from(
      { length: count },
      (_, line) => `2026-01-01 INFO request ${100_000 + first + line} served from the cache in 3 ms\n`,
    ).join(''),
  );

const KINDS = {
  noise: noise(1_000_000).map((byte) => byte & 0x7f),
  zeros: Buffer.alloc(1_000_000),
  periodic: Buffer.alloc(1_000_000, '0123456789'),
  log: logLines(0, 16_000),
};

describe.each(Object.entries(KINDS))('in %s', (kind, data) => {
  test.each([1, 7, 300, 70_000, 2_000_000])(
    '%i added bytes are one difference, from either side',
    async (size) => {
      const longer = edited(data, [[123_456, 0, foreign(size)]]);
      expect(await ranges(data, longer)).toEqual([[123_456, 0, size]]);
      expect(await ranges(longer, data)).toEqual([[123_456, size, 0]]);
    },
  );

  test('overwritten bytes shift nothing', async () => {
    const edits: Edit[] = [
      [0, 1, foreign(1)],
      [5000, 3, foreign(3)],
      [5020, 1, foreign(1)],
      [400_000, 90_000, foreign(90_000)],
    ];
    expect(await ranges(data, edited(data, edits))).toEqual(
      edits.map(([offset, size]) => [offset, size, size]),
    );
  });

  // In the others, several edits can add up to fewer.
  if (kind !== 'noise' && kind !== 'log') return;
  test('each of several edits is one difference', async () => {
    const size = fc.oneof(fc.nat(3), fc.nat(300), fc.nat(40_000));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(size, size), { maxLength: 6 }), async (sizes) => {
        const edits = sizes
          .map(([removed, added], index): Edit => [100_001 * (index + 1), removed, foreign(added, index)])
          .filter(([, removed, added]) => removed + added.length > 0);
        const found = await ranges(data, edited(data, edits));
        expect(found.map(([, removed, added]) => [removed, added])).toEqual(
          edits.map(([, removed, added]) => [removed, added.length]),
        );
      }),
    );
  });
});

test('lines added to a log are not matched with their look-alikes', async () => {
  const lineSize = logLines(0, 1).length;
  const found = await ranges(
    KINDS.log,
    edited(KINDS.log, [
      [100 * lineSize, 0, logLines(500_000, 3000)],
      [9000 * lineSize, lineSize, bytesOf()],
    ]),
  );
  expect(found.map(([, removed, added]) => [removed, added])).toEqual([
    [0, 3000 * lineSize],
    [lineSize, 0],
  ]);
});

test.each([
  ['', '', []],
  ['', 'ab', [[0, 0, 2]]],
  ['abc', 'abXc', [[2, 0, 1]]],
  ['abc', 'ab', [[2, 1, 0]]],
  [
    'hello world',
    'hellO wOrld',
    [
      [4, 1, 1],
      [7, 1, 1],
    ],
  ],
  [
    'the color of money',
    'the colour of honey',
    [
      [8, 0, 1],
      [13, 1, 1],
    ],
  ],
  [
    'one\nthree\nseven\n',
    'one\r\nthree\r\nseven\r\n',
    [
      [3, 0, 1],
      [9, 0, 1],
      [15, 0, 1],
    ],
  ],
])('%j against %j', async (a, b, expected) => {
  expect(await ranges(bytesOf(a), bytesOf(b))).toEqual(expected);
});

test.each([
  ['unrelated data', noise(3_000_000, 1), noise(2_000_000, 2)],
  ['two constants', Buffer.alloc(2_000_000, 1), Buffer.alloc(2_000_000, 2)],
  ['two periods', Buffer.alloc(500_000, `${'a'.repeat(200)}b`), Buffer.alloc(500_000, `${'a'.repeat(150)}c`)],
  ['sparse data', ...[1, 2].map((seed) => noise(500_000, seed).map((byte) => Number(byte === 0)))],
] as [string, Uint8Array, Uint8Array][])('%s is read only a few times over', async (_, bytesA, bytesB) => {
  const [a, b] = [countingSource(bytesA), countingSource(bytesB)];
  expect((await all(differencesFrom(a, b, { a: 0, b: 0 }))).length).toBeGreaterThan(0);
  expect((a.bytesRead + b.bytesRead) / (a.size + b.size)).toBeLessThan(8);
});

test('lists 10,000, counts the rest, and goes on from the last', async () => {
  const a = noise(12_000 * 150);
  const b = a.map((byte, at) => (at % 150 === 0 ? ~byte : byte));
  const updates = await all(compareAll(memorySource(a), memorySource(b)));
  const listed = updates.flatMap(({ differences }) => differences);
  expect([listed.length, updates.at(-1)!.count]).toEqual([10_000, 12_000]);
  const rest = await all(compareAll(memorySource(a), memorySource(b), endOf(listed.at(-1)!)));
  expect([rest[0]!.differences[0]!.a.offset, rest.at(-1)!.count]).toEqual([1_500_000, 2000]);
});

test('an offset has its counterpart on the other side', () => {
  const differences = [
    differenceBetween({ a: 10, b: 10 }, { a: 10, b: 15 }),
    differenceBetween({ a: 20, b: 25 }, { a: 30, b: 27 }),
  ];
  expect([9, 10, 19, 21, 29, 30, 40].map((offset) => counterpartOf(differences, offset, 'a'))).toEqual([
    9, 15, 24, 26, 27, 27, 37,
  ]);
  expect([9, 12, 15, 27].map((offset) => counterpartOf(differences, offset, 'b'))).toEqual([9, 10, 10, 30]);
  expect(counterpartOf([], 7, 'a')).toBe(7);
});

const LETTER = 'Добрый день!\nСчёт во вложении.\n';
const FILLER = KINDS.log.toString();

test.each([
  [LETTER, iconv.encode(LETTER, 'windows-1251'), 'A is UTF-8 and B is Windows-1251'],
  [`\ufeff${LETTER}`, LETTER, 'only A has a BOM'],
  [LETTER, LETTER.replaceAll('\n', '\r\n'), 'lines end in LF in A and in CRLF in B'],
  [
    'a\r\nb',
    le('\ufeffa\nb'),
    'A is UTF-8 and B is UTF-16LE; only B has a BOM; lines end in CRLF in A and in LF in B',
  ],
  ['a\nb\r\nc', 'a\r\nb\nc', 'they mix their line ends differently'],
  [
    `${FILLER}café\n${FILLER}`,
    iconv.encode(`${FILLER}café\n${FILLER}`.replaceAll('\n', '\r\n'), 'windows-1252'),
    'A is UTF-8 and B is Windows-1252; lines end in LF in A and in CRLF in B',
  ],
  [LETTER, LETTER, null],
  [LETTER, `${LETTER}\n`, null],
  [`${FILLER}a`, le(`\ufeff${FILLER}b`), null],
  [bytesOf('\ufeffab', [0xff]), bytesOf('\ufeffab', [0xfe]), null],
  [noise(999), noise(999, 2), null],
])('says whether it is the same text: case %#', async (a, b, contrast) => {
  expect((await compare(sourceOf(a), sourceOf(b))).sameText).toBe(
    contrast && `The text is the same: ${contrast}.`,
  );
});
