import { memorySource } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import { roundTrips } from '@app/encodings/round-trip';
import { describeCharacterAt } from '@app/encodings/views/character';
import { codePageChart, searchCodePage } from '@app/encodings/views/chart';
import { describe, expect, test } from 'vitest';
import { chunked } from '../../support/streams';
import { bytesOf, hexOf } from './support';

describe('the character at the cursor', () => {
  const at = (text: string, offset: number) =>
    describeCharacterAt(memorySource(Buffer.from(text)), 'utf-8', offset);

  test('is the whole grapheme', async () => {
    const character = (await at('ae\u0301z', 3))!;
    expect(character).toMatchObject({ kind: 'grapheme', offset: 1, length: 3, text: 'e\u0301' });
    expect(character.codePoints.map(({ name }) => name)).toEqual([
      'LATIN SMALL LETTER E',
      'COMBINING ACUTE ACCENT',
    ]);
    expect([character.utf8, character.utf16le].map(hexOf)).toEqual(['65cc81', '65000103']);
  });

  test('names controls and flags', async () => {
    expect((await at('\0', 0))!.codePoints[0]!.name).toBe('NULL');
    expect(await at('🇸🇪🇳🇴', 13)).toMatchObject({ offset: 8, length: 8, sequenceName: 'FLAG: NORWAY' });
  });

  test('may be a fault', async () => {
    const character = await describeCharacterAt(memorySource(bytesOf('41 e2 82 41')), 'utf-8', 2);
    expect(character).toMatchObject({ kind: 'invalid', offset: 1, length: 2, codePoints: [] });
  });
});

describe('the chart', () => {
  test('tells characters, lead bytes and holes apart', () => {
    const cells = codePageChart('shift_jis');
    expect([0xb1, 0x82, 0x85, 0xff].map((byte) => cells[byte]!.kind)).toEqual([
      'character',
      'prefix',
      'unassigned',
      'unassigned',
    ]);
    expect(codePageChart('shift_jis', [0x82])[0xa0]).toMatchObject({ text: 'あ', name: 'HIRAGANA LETTER A' });
    expect(codePageChart('gb18030', [0x94, 0x39, 0xfc])[0x36]).toMatchObject({ text: '😀' });
    expect(codePageChart('iso-2022-jp', [0x1b, 0x24, 0x42, 0x24])[0x22]).toMatchObject({ text: 'あ' });
  });

  test.each(['Ł', 'U+0141', 'a3', '0xA3', 'capital l stroke'])('finds Ł by %s', (query) => {
    expect(searchCodePage('windows-1250', query)[0]).toMatchObject({ bytes: [0xa3], text: 'Ł' });
  });

  test('finds abbreviations, and nothing that the page lacks', () => {
    expect(searchCodePage('utf-8', 'nbsp', 1)[0]!.bytes).toEqual([0xc2, 0xa0]);
    expect(searchCodePage('windows-1252', 'Ł')).toEqual([]);
  });
});

describe('a round trip', () => {
  test.each([
    ['windows-1256', '89 50 4e 47 81 ff 00', null],
    ['windows-1252', '81 8d 8f 90 9d', null],
    ['windows-1253', 'aa d2 ff', null],
    ['ascii', '41 80', 1],
    ['iso-8859-7', '41 ae', 1],
    ['shift_jis', '89 50 80 a0 ff', null],
    ['shift_jis', '89 50 81 00', 2],
    ['shift_jis', '41 87 90', 1],
    ['shift_jis', '41 82', 1],
    ['big5', 'fa 40 a2 cc', 2],
    ['utf-8', '41 c3 a9 c3', 3],
    ['utf-16le', '41 00 00 d8 41 00', 2],
    ['gb18030', '94 39 fc 36 81 30', 4],
    ['big5-hkscs', '88 62 88 66 41', null],
    ['iso-2022-jp', '1b 24 42 24 22 1b 28 42', null],
    ['iso-2022-jp', '41 1b 28 42 41', 1],
  ] as [EncodingName, string, number | null][])(
    'through %s of %s first changes at %s',
    async (encoding, hex, firstOffset) => {
      for (const size of [1, 64]) {
        const [result] = await roundTrips(chunked(bytesOf(hex), [size]), [encoding]);
        expect(result).toMatchObject({ survives: firstOffset === null, firstOffset });
      }
    },
  );
});
