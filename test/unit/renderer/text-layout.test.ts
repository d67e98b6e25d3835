import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { decodeWindow } from '@app/encodings/views/window';
import { PAGE_SIZE } from '../../../renderer/state/paging';
import { TextLayout } from '../../../renderer/views/text/text-layout';

function layoutOf(bytes, encoding = 'utf-8') {
  const pages = {
    load: (index) => decodeWindow(memorySource(bytes), encoding, index * PAGE_SIZE, PAGE_SIZE),
  };
  const style = { width: 60, showInvisibles: true, nelEndsLines: encoding === 'cp037', widthOf: () => 1 };
  return new TextLayout(pages, bytes.length, style);
}

const stretch = fc.tuple(
  fc.constantFrom(
    'a',
    'word ',
    '\r\n',
    '\r',
    '\n',
    'e\u0301',
    '日本',
    '👩‍👧',
    'שלום ',
    'й\u0306',
    '한\u11ab',
    '\u1100가',
    '\u0600a',
    '©\u200d©',
    '🇫',
    '\t\u0301',
  ),
  fc.integer({ min: 1, max: 1500 }),
);

test('rows cover every byte once, split no grapheme, and are the same from either direction', () =>
  fc.assert(
    fc.asyncProperty(fc.array(stretch, { minLength: 1, maxLength: 6 }), fc.nat(), async (stretches, pick) => {
      const text = stretches.map(([piece, count]) => piece.repeat(count)).join('');
      const bytes = Buffer.from(text);
      const rows = await layoutOf(bytes).rowsFrom(0, Infinity);
      const graphemes = rows.flatMap(({ cells }) =>
        cells.map(({ offset, length }) => bytes.toString('utf8', offset, offset + length)),
      );
      expect(graphemes.pop()).toBe('');
      expect(
        graphemes.join('|') ===
          Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment).join('|'),
      ).toBe(true);

      const index = pick % rows.length;
      const fromTheEnd = await layoutOf(bytes).rowAt(bytes.length, index - rows.length + 1);
      expect([fromTheEnd.start, fromTheEnd.end]).toEqual([rows[index].start, rows[index].end]);
    }),
    { numRuns: 20 },
  ));

test('NEL ends a line in EBCDIC only', async () => {
  expect(await layoutOf(Buffer.from('c115c2', 'hex'), 'cp037').rowsFrom(0, 9)).toHaveLength(2);
  expect(await layoutOf(Buffer.from('A\x85B')).rowsFrom(0, 9)).toHaveLength(1);
});
