import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { ENCODING_NAMES, isShifting } from '@app/encodings/catalogue';
import { tryDecode } from '@app/encodings/strings';
import { isFailure } from '@app/errors';
import { compareAll } from '@app/search/compare';
import { findAll } from '@app/search/find';
import { BYTE_ORDERS, NUMBER_TYPES } from '@app/search/find/number';
import { checkQuery, type FindQuery } from '@app/search/find/query';
import { listStrings } from '@app/search/strings';
import { visibleText } from '@app/visible-text';
import { all, be, bytesOf, le } from './support';

const words = fc.string({ unit: fc.constantFrom(...'ab 0я日😀\n\0\x1b\u202e') });
const piece = fc.oneof(
  fc.uint8Array(),
  words.map((text) => bytesOf(text)),
  words.map(le),
  words.map(be),
  fc
    .tuple(fc.nat(400), fc.constantFrom('\0', 'ab', 'abcdefg'))
    .map(([size, fill]) => Buffer.alloc(size, fill)),
);
const data = fc.array(piece).map((pieces) => bytesOf(...pieces));
const encoding = fc.constantFrom(...ENCODING_NAMES);
const encodingOrAny = fc.oneof(encoding, fc.constant('any' as const));

test('any pattern gets a message, or matches that are in order and inside the data', async () => {
  const query = fc.record({
    kind: fc.constantFrom('hex', 'text', 'regex', 'number'),
    pattern: fc.string({ unit: fc.constantFrom(...'0a1 ?.-x\\([*|^я😀'), maxLength: 4 }),
    encoding,
    ignoreCase: fc.boolean(),
    type: fc.constantFrom(...NUMBER_TYPES),
    byteOrder: fc.constantFrom(...BYTE_ORDERS),
  }) as fc.Arbitrary<FindQuery>;
  await fc.assert(
    fc.asyncProperty(data, query, fc.option(encoding), async (bytes, query, dataEncoding) => {
      let previous = -1;
      try {
        for await (const { matches } of findAll(memorySource(bytes), { query, dataEncoding }, 7)) {
          for (const { offset, length } of matches) {
            expect(offset > previous && length > 0 && offset + length <= bytes.length).toBe(true);
            previous = offset;
          }
        }
        expect(checkQuery(query)).toBeNull();
      } catch (error) {
        if (!isFailure(error, 'usage')) throw error;
        expect(checkQuery(query) ?? error.message).toBe(error.message);
      }
    }),
  );
});

test('strings are in order, long enough, safe for a terminal, and what their bytes say', async () => {
  await fc.assert(
    fc.asyncProperty(
      data,
      encodingOrAny,
      fc.option(encoding, { freq: 2 }),
      fc.integer({ min: 1, max: 6 }),
      async (bytes, encoding, dataEncoding, minLength) => {
        const updates = await all(
          listStrings(memorySource(bytes), { encoding, dataEncoding, minLength, filter: '' }),
        );
        let end = 0;
        for (const found of updates.flatMap(({ strings }) => strings)) {
          expect(found.offset).toBeGreaterThanOrEqual(end);
          end = found.offset + found.length;
          expect(end).toBeLessThanOrEqual(bytes.length);
          expect([...found.text].length).toBeGreaterThanOrEqual(minLength);
          expect(visibleText(found.text)).toBe(found.text.replaceAll('\t', '␉'));
          if (/\ufffd|…$/.test(found.text) || isShifting(found.encoding)) continue;
          expect(found.text).toBe(tryDecode(bytes.subarray(found.offset, end), found.encoding));
        }
      },
    ),
  );
});

test('a string does not give up half of its last character to a wide one', async () => {
  const request = { encoding: 'any', dataEncoding: 'euc-kr', minLength: 1, filter: '' };
  const updates = await all(listStrings(memorySource(Buffer.from('7f20816100', 'hex')), request));
  expect(updates.flatMap(({ strings }) => strings)).toContainEqual({
    offset: 1,
    length: 3,
    encoding: 'euc-kr',
    text: ' 갵',
  });
});

test('applying the differences to A gives B', async () => {
  const sides = fc.array(fc.tuple(piece, fc.constantFrom('a', 'b', 'ab', 'ab')), {
    maxLength: 30,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(sides, async (pieces) => {
      const [a, b] = ['a', 'b'].map((side) =>
        bytesOf(...pieces.filter(([, where]) => where.includes(side)).map(([bytes]) => bytes)),
      );
      const updates = await all(compareAll(memorySource(a!), memorySource(b!)));
      let rebuilt = bytesOf();
      let at = 0;
      for (const each of updates.flatMap(({ differences }) => differences)) {
        rebuilt = bytesOf(rebuilt, a!.subarray(at, each.a.offset));
        expect(each.b.offset).toBe(rebuilt.length);
        expect(each.a.offset >= at && each.a.length + each.b.length > 0).toBe(true);
        rebuilt = bytesOf(rebuilt, b!.subarray(each.b.offset, each.b.offset + each.b.length));
        at = each.a.offset + each.a.length;
      }
      expect(bytesOf(rebuilt, a!.subarray(at)).equals(b!)).toBe(true);
    }),
  );
});
