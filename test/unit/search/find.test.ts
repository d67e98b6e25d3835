import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CHUNK_SIZE } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import { findAll, firstMatchFrom, lastMatchBefore, matchesIn } from '@app/search/find';
import { planFind } from '@app/search/find/plan';
import { checkQuery, MAX_MATCH_SIZE, type FindQuery, type TextQuery } from '@app/search/find/query';
import { READ_SIZE } from '@app/search/find/scan-bytes';
import { chunked, chunkSizes, noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { all, be, bytesOf, le, madeUpSource, sourceOf } from './support';

const hex = (pattern: string): FindQuery => ({ kind: 'hex', pattern });
const text = (pattern: string, encoding: TextQuery['encoding'] = 'utf-8', ignoreCase = false): FindQuery => ({
  kind: 'text',
  pattern,
  encoding,
  ignoreCase,
});
const regex = (pattern: string, encoding: EncodingName = 'utf-8', ignoreCase = false): FindQuery => ({
  kind: 'regex',
  pattern,
  encoding,
  ignoreCase,
});
const number = (pattern: string, type: string, byteOrder = 'both') =>
  ({ kind: 'number', pattern, type, byteOrder }) as FindQuery;

async function find(
  bytes: Uint8Array,
  query: FindQuery,
  dataEncoding: EncodingName | null = null,
  sizes?: number[],
) {
  const plan = await planFind({ query, dataEncoding }, bytes.subarray(0, 4));
  const matches = [];
  for await (const batch of plan.scan(chunked(bytes, sizes), 0)) {
    for (let index = 0; index < batch.count; index++) matches.push(batch.matchAt(index));
  }
  return matches;
}
const offsets = async (...args: Parameters<typeof find>) => (await find(...args)).map(({ offset }) => offset);
const labelled = async (...args: Parameters<typeof find>) =>
  (await find(...args)).map(({ offset, label }) => `${offset} ${label}`);

describe('hex', () => {
  test('agrees with a plain loop, wherever chunks end', async () => {
    const byte = fc.constantFrom('00', '0a', 'a0', 'aa');
    const cell = fc.oneof(byte, fc.constantFrom('??', 'a?', '?0'));
    await fc.assert(
      fc.asyncProperty(
        fc.array(byte, { maxLength: 400, size: 'max' }),
        fc.array(cell, { minLength: 1, maxLength: 4 }),
        chunkSizes,
        async (data, cells, sizes) => {
          const fits = (at: number) =>
            cells.every((each, index) => new RegExp(each.replaceAll('?', '.')).test(data[at + index] ?? ''));
          expect(await offsets(Buffer.from(data.join(''), 'hex'), hex(cells.join(' ')), null, sizes)).toEqual(
            [...data.keys()].filter(fits),
          );
        },
      ),
    );
  });

  test('agrees with a plain loop where long stretches are skipped, and where skipping is given up', async () => {
    const cell = fc.record({ value: fc.nat(255), mask: fc.constantFrom(0xff, 0xff, 0xff, 0xf0, 0x0f, 0) });
    await fc.assert(
      fc.asyncProperty(
        fc.array(cell, { minLength: 3, maxLength: 90 }),
        fc.array(fc.nat(6000), { maxLength: 60, size: 'max' }),
        async (cells, places) => {
          const data = Buffer.from(noise(6000));
          const planted = Buffer.from(cells.map(({ value }) => value));
          for (const place of places) planted.copy(data, place);
          const fits = (at: number) =>
            at + cells.length <= data.length &&
            cells.every(({ value, mask }, index) => ((data[at + index]! ^ value) & mask) === 0);
          const digits = cells.flatMap(({ value, mask }) =>
            [4, 0].map((shift) => ((mask >> shift) & 1 ? ((value >> shift) & 15).toString(16) : '?')),
          );
          expect(await offsets(data, hex(digits.join('')))).toEqual([...data.keys()].filter(fits));
        },
      ),
    );
  });

  test('finds a match around the end of a large read', async () => {
    const data = Buffer.alloc(CHUNK_SIZE + READ_SIZE + 200);
    for (let at = data.length - 300; at < data.length - 150; at += 3) {
      data.fill(0).write('needle', at);
      const found = await firstMatchFrom(
        memorySource(data),
        { query: text('needle'), dataEncoding: null },
        0,
      );
      expect(found?.offset).toBe(at);
    }
  });

  test('checks every byte of a long pattern', async () => {
    const pattern = noise(100);
    const spoiled = [...pattern.keys()].map((at) => pattern.with(at, pattern[at]! ^ 1));
    expect(await offsets(bytesOf(...spoiled, pattern), hex(pattern.toString('hex')))).toEqual([10_000]);
  });

  test.each(['4d5a', '0x4D, 0x5A', '\\x4d\\x5a', '4D:5A', ' 4? ?a '])('takes %s', async (pattern) => {
    expect(await find(bytesOf('.MZ'), hex(pattern))).toEqual([
      { offset: 1, length: 2, label: '', text: '4D 5A' },
    ]);
  });
});

describe('text', () => {
  const alphabets = {
    'utf-8': 'aAяЯß😀',
    'utf-16le': 'aA愀Āā😀',
    'utf-16be': 'aA愀Āā😀',
    'utf-32le': 'aA愀😀',
    'windows-1251': 'aAяЯёЁ',
    shift_jis: 'aA\\表アヂ＝＠яЯ',
    'euc-jp': 'aAいあ△ｱ',
    gb18030: 'a0啊鞍😀',
    big5: 'aA\\功乙',
  };
  test.each(Object.entries(alphabets))(
    'is found where it is in the decoded %s, wherever chunks end',
    async (name, alphabet) => {
      const encoding = name as EncodingName;
      const letters = (maxLength: number) =>
        fc.array(fc.constantFrom(...alphabet), { minLength: 1, maxLength, size: 'max' });
      await fc.assert(
        fc.asyncProperty(
          letters(80),
          letters(2),
          fc.boolean(),
          chunkSizes,
          async (data, wanted, ignoreCase, sizes) => {
            const fold = (each: string[]) => (ignoreCase ? each.join('').toLowerCase() : each.join(''));
            const expected = [...data.keys()]
              .filter((at) => fold(data.slice(at, at + wanted.length)) === fold(wanted))
              .map((at) => iconv.encode(data.slice(0, at).join(''), name).length);
            expect(
              await offsets(
                iconv.encode(data.join(''), name),
                text(wanted.join(''), encoding, ignoreCase),
                encoding,
                sizes,
              ),
            ).toEqual(expected);
          },
        ),
      );
    },
  );

  test('ignores case where the forms differ in length, and matches nothing between them', async () => {
    const found = await find(bytesOf('STRAẞE straße οδός ΟΔΌΣ'), text('Straße', 'utf-8', true));
    expect(found.map((match) => [match.offset, match.length, match.text])).toEqual([
      [0, 8, 'STRAẞE'],
      [9, 7, 'straße'],
    ]);
    expect(await offsets(bytesOf('οδός ΟΔΌΣ'), text('ΟΔΌΣ', 'utf-8', true))).toEqual([0, 9]);
    expect(await offsets(bytesOf('ЯяЏѯ'), text('я', 'utf-8', true))).toEqual([0, 2]);
  });

  test('names the encoding of each match', async () => {
    const encodings = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1251', 'koi8-r', 'cp866'];
    const data = bytesOf(
      ...encodings.map((name) => bytesOf(iconv.encode('Привет', name), Buffer.alloc(15, 1)).subarray(0, 21)),
    );
    expect(await labelled(data, text('Привет', 'any'))).toEqual(
      encodings.map((name, index) => `${21 * index} ${name}`),
    );
    expect(await labelled(bytesOf('key'), text('key', 'any'), 'windows-1250')).toEqual(['0 windows-1250']);
  });

  test('keeps UTF-16 to even offsets only in data that is UTF-16', async () => {
    expect(await labelled(be('a key b'), text('key', 'any'), 'utf-16be')).toEqual(['4 utf-16be']);
    expect(await offsets(bytesOf([1], le('key')), text('key', 'utf-16le'))).toEqual([1]);
    expect(await labelled(be('\ufeffkey'), text('key', 'utf-16'))).toEqual(['2 utf-16be']);
  });

  test('knows the trail bytes and the double codes of Shift_JIS', async () => {
    expect(await offsets(bytesOf([0x95, 0x5c, 0x5c]), text('\\', 'any'), 'shift_jis')).toEqual([2]);
    expect(await offsets(bytesOf([0x81, 0xe0, 0x87, 0x90]), text('≒', 'shift_jis'))).toEqual([0, 2]);
  });

  test.skipIf(!hasTool('iconv'))('follows the shifts of ISO-2022-JP across windows', async () => {
    const data = run('iconv', ['-f', 'utf-8', '-t', 'iso-2022-jp'], `$"${'あ'.repeat(200_000)}日本x`).stdout;
    expect(await find(data, text('本x', 'iso-2022-jp'))).toMatchObject([{ offset: 400_007, length: 6 }]);
    expect(await offsets(data, text('$"', 'any'), 'iso-2022-jp')).toEqual([0]);
  });

  test('says which character the encoding lacks', async () => {
    await expect(find(bytesOf('x'), text('aя', 'windows-1252'))).rejects.toThrow(
      'Windows-1252 has no "я" (U+044F)',
    );
  });
});

describe('regular expressions', () => {
  test.each(['utf-8', 'utf-16be', 'utf-32le', 'gb18030'] as const)(
    'give the offsets in %s that a search of the whole text gives',
    async (encoding) => {
      const words = ['12', 'ab', 'я', '😀', '\n', ' ', '日本', 'b'];
      const whole = Array.from(noise(260_000), (byte) => words[byte & 7]).join('');
      const pattern = '^\\d+я|(?<=😀 )[ab]+$|😀{3,}';
      let [offset, index] = [0, 0];
      const expected = Array.from(whole.matchAll(new RegExp(pattern, 'gmu')), (match) => {
        offset += iconv.encode(whole.slice(index, (index = match.index)), encoding).length;
        return { offset, length: iconv.encode(match[0], encoding).length, label: encoding, text: match[0] };
      });
      expect(expected.length).toBeGreaterThan(500);
      expect(await find(iconv.encode(whole, encoding), regex(pattern, encoding), encoding, [70_001])).toEqual(
        expected,
      );
    },
  );

  test('find the longest match whole, wherever it lies', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: CHUNK_SIZE - MAX_MATCH_SIZE, max: CHUNK_SIZE + 2 * MAX_MATCH_SIZE }),
        async (offset) => {
          const data = Buffer.alloc(3 * CHUNK_SIZE, ' ').fill('x', offset, offset + MAX_MATCH_SIZE);
          expect(await find(data, regex('\\bx+\\b'))).toMatchObject([{ offset, length: MAX_MATCH_SIZE }]);
        },
      ),
    );
  });

  test('step over invalid bytes, a BOM and empty matches', async () => {
    expect(await offsets(bytesOf([0xff, 0xe2, 0x82], 'É1'), regex('é\\d*|x*', 'utf-8', true))).toEqual([3]);
    expect(await offsets(bytesOf('\ufeffid-1'), regex('^id\\-'))).toEqual([3]);
  });
});

test.each([
  [number('-2', 'int16'), 'fe ff 00 ff fe', ['0 int16le', '3 int16be']],
  [number('0x010203', 'uint24', 'big'), '03 02 01 02 03', ['2 uint24be']],
  [number('18446744073709551614', 'uint64', 'little'), 'fe ff ff ff ff ff ff ff', ['0 uint64le']],
  [number('1.5', 'float32'), '3f c0 00 00', ['0 float32be']],
  [number('-0.1', 'float64'), '9a 99 99 99 99 99 b9 bf', ['0 float64le']],
  [number('257', 'uint16'), '01 01', ['0 uint16le']],
])('finds the number %j', async (query, data, expected) => {
  expect(await labelled(Buffer.from(data.replaceAll(' ', ''), 'hex'), query)).toEqual(expected);
});

test.each([
  [hex('4D 5'), '"5" has an odd number of digits'],
  [hex('4G'), '"G" is not a hex digit'],
  [hex(' '), 'Give bytes in hex'],
  [text(''), 'Give something to find'],
  [text('x'.repeat(9000)), 'at most 8,192'],
  [regex('(a'), 'not valid: unterminated group.'],
  [number('256', 'uint8'), 'holds 0 to 255'],
  [number('1.5', 'int32'), 'whole number'],
  [number('1e39', 'float32'), 'does not fit'],
])('explains bad pattern %#', (query, message) => {
  expect(checkQuery(query)).toContain(message);
});

describe('for the window', () => {
  test('lists 10,000 and counts the rest, by bucket too', async () => {
    const source = madeUpSource(20_000_000, (target) => target.fill(0));
    const updates = await all(findAll(source, { query: hex('00 00'), dataEncoding: null }, 4));
    expect(updates.flatMap(({ matches }) => matches).map(({ offset }) => offset)).toEqual([
      ...Array(10_000).keys(),
    ]);
    expect(updates.at(-1)).toMatchObject({
      count: 19_999_999,
      buckets: Float64Array.of(5e6, 5e6, 5e6, 5e6 - 1),
    });
  });

  test.each([hex('??'), text('a', 'any'), regex('.*')])(
    'finds nothing in an empty file: %j',
    async (query) => {
      const request = { query, dataEncoding: null };
      expect(await all(findAll(sourceOf(), request, 1))).toMatchObject([{ matches: [], count: 0 }]);
      expect(await firstMatchFrom(sourceOf(), request, 0)).toBeNull();
      expect(await lastMatchBefore(sourceOf(), request, 0)).toBeNull();
    },
  );

  test.each([text('\\\\', 'shift_jis'), regex('\\\\+', 'shift_jis')])(
    'next and previous walk the list: %j',
    async (query) => {
      const source = memorySource(
        iconv.encode(
          [5, 131_000, 60, 400_000, 3].map((count) => '表'.repeat(count)).join('\\\\'),
          'shift_jis',
        ),
      );
      const request = { query, dataEncoding: 'shift_jis' as const };
      const listed = (await all(findAll(source, request, 1))).flatMap(({ matches }) => matches);
      expect(listed.map(({ offset }) => offset)).toEqual([10, 262_012, 262_134, 1_062_136]);
      for (const [index, { offset }] of listed.entries()) {
        expect(await firstMatchFrom(source, request, offset + 1)).toEqual(listed[index + 1] ?? null);
        expect(await lastMatchBefore(source, request, offset)).toEqual(listed[index - 1] ?? null);
      }
      expect(await matchesIn(source, request, { offset: 262_013, length: 200 })).toEqual(listed.slice(1, 3));
    },
  );

  test('gives offsets past 2^32 exactly', async () => {
    const place = 2 ** 42 + 5;
    const source = madeUpSource(2 ** 43, (target, offset) => (target.fill(0)[place - offset] = 7));
    const request = { query: hex('00 07'), dataEncoding: null };
    expect(await firstMatchFrom(source, request, place - 1e6)).toMatchObject({ offset: place - 1 });
    expect(await lastMatchBefore(source, request, place + 1e6)).toMatchObject({ offset: place - 1 });
  });
});
