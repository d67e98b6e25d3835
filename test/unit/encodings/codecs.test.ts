import { ENCODING_NAMES, ENCODINGS, type EncodingName } from '@app/encodings/catalogue';
import { findEncoding, resolveEncoding } from '@app/encodings/names';
import { tryDecode, tryEncode } from '@app/encodings/strings';
import { codesOf } from '@app/encodings/views/chart';
import { describe, expect, test } from 'vitest';
import { run } from '../../support/tools';
import { bytesOf, CHARACTERS, decode, encode, hasGlibc, hexOf } from './support';

describe('names', () => {
  test('every name, label, number and alias means its own encoding', () => {
    for (const name of ENCODING_NAMES) {
      const { label, codePage, aliases } = ENCODINGS[name];
      for (const spelling of [name, label, `cp${codePage ?? ''}`, ...aliases]) {
        if (spelling !== 'cp') expect([spelling, findEncoding(spelling)]).toEqual([spelling, name]);
      }
    }
  });

  test.each(
    Object.entries({
      UTF8: 'utf-8',
      '65001': 'utf-8',
      'Win-1251': 'windows-1251',
      IBM037: 'cp037',
      'ISO_8859-1:1987': 'iso-8859-1',
      'x-mac-cyrillic': 'mac-cyrillic',
      MacLatin2: 'mac-latin2',
      KZ1048: 'kz-1048',
      MS932: 'shift_jis',
      UTF7: 'utf-7',
      CP1361: 'johab',
      IBM424: 'cp424',
      iso2022_kr: 'iso-2022-kr',
    }),
  )('%s is %s', (spelling, name) => expect(findEncoding(spelling)).toBe(name));

  test.each([
    ['windwos-1251', 'Did you mean windows-1251?'],
    ['shift', 'Did you mean shift_jis?'],
    ['ansi', 'windows-1252, windows-1250 or windows-1251'],
    ['base64', 'Try a name such as'],
    ['constructor', 'Try a name such as'],
  ])('%s gets advice', (name, advice) => expect(() => resolveEncoding(name)).toThrow(advice));
});

describe('where the libraries lose data', () => {
  test.each([
    ['windows-1252', '80 81 8d 8f 90 9d', '€\x81\x8d\x8f\x90\x9d'],
    ['iso-8859-1', '80', '\x80'],
    ['gb18030', '94 39 fc 36 61 62', '😀ab'],
    ['gb18030', '84 31 a4 37', '\ufffd'],
    ['big5-hkscs', '88 62 88 66 87 45', 'Ê\u0304Ê𧉧'],
    ['euc-jp', 'a1 c1 8f b0 a1 8e b1', '〜丂ｱ'],
    ['utf-8', 'ef bb bf 41', '\ufeffA'],
  ] as [EncodingName, string, string][])(
    '%s %s goes both ways, split anywhere',
    async (encoding, hex, text) => {
      for (const size of [1, 2, 3])
        expect((await decode(bytesOf(hex), encoding, 'fail', [size])).text).toBe(text);
      expect(await encode([...text], encoding)).toEqual(bytesOf(hex));
    },
  );

  test.each([
    ['windows-1252', '\ufffd'],
    ['shift_jis', '¥'],
    ['shift_jis', '〜'],
    ['iso-2022-jp', '\x1b'],
    ['iso-2022-kr', '\x0e'],
    ['iso-2022-kr', '똠'],
    ['hz-gb-2312', '們'],
    ['windows-1258', 'č'],
    ['windows-1258', '\u212b'],
    ['utf-8', '\ud800'],
  ] as const)('%s refuses %j', (encoding, text) => expect(tryEncode(text, encoding)).toBeNull());

  test.each([
    ['utf-16le', '41 00 42', 'A\ufffd', [2, 1, true]],
    ['utf-16be', 'dc 00 00 41', '\ufffdA', [0, 2, false]],
    ['utf-32le', '00 00 11 00', '\ufffd', [0, 4, false]],
    ['utf-8', '41 f0 9f 98 41', 'A\ufffdA', [1, 3, false]],
    ['shift_jis', '82 22 82 a0', '\ufffd"あ', [0, 1, false]],
    ['euc-kr', 'c9 a1 b0 a1', '\ufffd가', [0, 2, false]],
    ['windows-1253', '41 aa', 'A\ufffd', [1, 1, false]],
  ] as const)(
    '%s %s has one fault, and stays in step',
    async (encoding, hex, text, [offset, length, truncated]) => {
      expect(await decode(bytesOf(hex), encoding, 'replace', [1])).toEqual({
        text,
        faults: [{ offset, length, truncated }],
      });
    },
  );

  test('joined pieces of ISO-2022-JP read as one text', () => {
    const piece = tryEncode('日本', 'iso-2022-jp')!;
    expect(tryDecode(Buffer.concat([piece, piece]), 'iso-2022-jp')).toBe('日本日本');
  });
});

describe.skipIf(!hasGlibc)('beside glibc', () => {
  const GLIBC_NAMES: Partial<Record<EncodingName, string>> = {
    shift_jis: 'CP932',
    'euc-kr': 'CP949',
    big5: 'CP950',
    'mac-roman': 'MACINTOSH',
    'mac-latin2': 'MAC-CENTRALEUROPE',
    'kz-1048': 'RK1048',
    ptcp154: 'PT154',
  };
  /** glibc lacks the first three, and has other editions of the rest. */
  const NOT_COMPARED = ['cp720', 'mac-greek', 'mac-turkish', 'mac-iceland', 'big5-hkscs', 'gb18030'];
  /** The codes that docs/encodings.md lists as read differently. */
  const DIFFERENT: Partial<Record<EncodingName, RegExp>> = {
    'mac-roman': /^(c6|f0)$/,
    'mac-cyrillic': /^ff$/,
    cp424: /^(78|8f)$/,
    johab: /^5c$/,
    'windows-1255': /^ca$/,
    'euc-jp': /^(ad|f9|fa|fb|fc)..$/,
    gbk: /^(a[1-9a-f]|d7|f[89a-e])..$/,
  };
  const iconv = (from: string, to: string, input: Uint8Array) =>
    run('iconv', ['-c', '-f', from, '-t', to], input).stdout;

  test.each(
    ENCODING_NAMES.filter((name) => ENCODINGS[name].family.endsWith('-byte') && !NOT_COMPARED.includes(name)),
  )('every code of %s is read and written alike', async (encoding) => {
    const name = GLIBC_NAMES[encoding] ?? encoding;
    const isWindowsHole = (text: string) => encoding.startsWith('windows-') && /[\x80-\x9f]/.test(text);
    const codes = [...codesOf(encoding)].filter(
      ({ bytes, text }) => !isWindowsHole(text) && !DIFFERENT[encoding]?.test(hexOf(Buffer.from(bytes))),
    );
    // Spaces keep glibc from joining a letter and a mark.
    const space = tryEncode(' ', encoding)![0]!;
    const bytes = Buffer.from(codes.flatMap((code) => [...code.bytes, space]));
    const text = iconv(name, 'UTF-8', bytes).toString();
    expect((await decode(bytes, encoding)).text).toBe(text);
    expect(hexOf(await encode([text], encoding))).toBe(hexOf(iconv('UTF-8', name, Buffer.from(text))));
  });

  test('every Vietnamese letter is written in windows-1258 alike, with its tone apart where need be', async () => {
    const letters = [...'aăâeêioôơuưy'].flatMap((vowel) =>
      [...'\u0300\u0301\u0303\u0309\u0323'].map((tone) => vowel + tone),
    );
    const lower = letters.join(' ').normalize('NFC');
    for (const text of [lower, lower.toUpperCase().repeat(50)]) {
      const bytes = await encode([text], 'windows-1258');
      expect(hexOf(bytes)).toBe(hexOf(iconv('UTF-8', 'CP1258', Buffer.from(text))));
      expect(tryDecode(bytes, 'windows-1258')!.normalize('NFC')).toBe(text);
    }
  });

  test.each([
    'utf-16le',
    'utf-16be',
    'utf-32le',
    'utf-32be',
    'gb18030',
    'big5-hkscs',
    'iso-2022-jp',
  ] as const)('%s is read and written alike', async (encoding) => {
    // glibc has no € in Big5-HKSCS, and stays in JIS Roman after a ¥.
    const text = CHARACTERS.filter((character) => !'€¥'.includes(character) && tryEncode(character, encoding))
      .join('')
      .repeat(200);
    const bytes = iconv('UTF-8', encoding, Buffer.from(text));
    expect((await decode(bytes, encoding)).text).toBe(text);
    expect(hexOf(await encode([text], encoding))).toBe(hexOf(bytes));
  });
});
