import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import { requestForAppending } from '@app/encodings/convert';
import { roundTrips } from '@app/encodings/round-trip';
import { tryDecode, tryEncode } from '@app/encodings/strings';
import { codePageChart, codesOf } from '@app/encodings/views/chart';
import { decodeWindow, textOf } from '@app/encodings/views/window';
import { matchesIn } from '@app/search/find';
import { stringLines } from '@app/search/strings';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { python } from '../../support/sentences';
import { chunked } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { bytesOf, CHARACTERS, decode, encode, hasGlibc, hexOf } from './support';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const HEADER = '\x1b$)C';

function samplesIn(encoding: EncodingName): string[] {
  const characters = [...CHARACTERS, ...'+-!{}/'].filter((character) => tryEncode(character, encoding));
  const text = fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: 12 });
  return fc.sample(text, { numRuns: 40, seed: 7 });
}

describe.skipIf(!hasTool('python3'))('beside Python', () => {
  test.each([
    ['utf-7', 'utf_7'],
    ['iso-2022-kr', 'iso2022_kr'],
    ['hz-gb-2312', 'hz'],
  ] as const)('each reads what the other writes in %s', async (encoding, name) => {
    const texts = samplesIn(encoding);
    const ours = await Promise.all(texts.map(async (text) => [hexOf(await encode([text], encoding))]));
    expect(python(`data: bytes.fromhex(data).decode('${name}')`, ours)).toEqual(texts);
    const theirs = python<string>(
      `text: text.encode('${name}').hex()`,
      texts.map((text) => [text]),
    );
    for (const [index, hex] of theirs.entries())
      expect((await decode(bytesOf(hex), encoding, 'fail', [1])).text).toBe(texts[index]);
  });

  test.each([
    // Python follows an older table for two signs of GB 2312, and writes the shifts of ISO-2022-KR as they are.
    ['hz-gb-2312', 'hz', '·—・―'],
    ['iso-2022-kr', 'iso2022_kr', '\x0e\x0f\x1b'],
    ['johab', 'johab', ''],
    ['cp424', 'cp424', ''],
  ] as const)('%s has the same characters and codes', (encoding, name, different) => {
    const [theirs] = python<[string, string][]>(
      `name: [(chr(c), chr(c).encode(name).hex()) for c in range(0x10000) if chr(c).encode(name, 'ignore')]`,
      [[name]],
    );
    const ours = Array.from(codesOf(encoding), ({ text, bytes }) => [text, hexOf(Buffer.from(bytes))]);
    const compared = (codes: string[][]) =>
      codes
        .filter(([text]) => !different.includes(text!))
        .map(String)
        .sort();
    expect(compared(ours)).toEqual(compared(theirs!));
  });
});

test.skipIf(!hasGlibc).each(['utf-7', 'iso-2022-kr'] as const)(
  '%s is written as glibc does',
  async (encoding) => {
    for (const text of samplesIn(encoding)) {
      const bytes = run('iconv', ['-f', 'utf-8', '-t', encoding], text).stdout;
      expect(hexOf(await encode([...text], encoding)), text).toBe(hexOf(bytes));
      expect(tryDecode(bytes, encoding)).toBe(text);
      expect(await roundTrips(chunked(bytes, [1]), [encoding])).toMatchObject([{ survives: true }]);
    }
  },
);

test.each([
  ['utf-7', 'a+ b', 'a\ufffd b', [1, 1, false]],
  ['utf-7', '+AO-x', '\ufffdx', [1, 2, false]],
  ['utf-7', '+AOl"', '\ufffd"', [1, 3, false]],
  ['utf-7', '+2D0AQQ-', '\ufffdA', [1, 3, false]],
  ['utf-7', '+AOkA', 'é\ufffd', [4, 1, true]],
  ['utf-7', '+2D3e', '\ufffd', [1, 4, true]],
  ['utf-7', 'a\xe9', 'a\ufffd', [1, 1, false]],
  ['hz-gb-2312', 'a~b', 'a\ufffdb', [1, 1, false]],
  ['hz-gb-2312', '~{VPN\nok', '中\ufffd\nok', [4, 1, false]],
  ['hz-gb-2312', '~{*!VP~}', '\ufffd中', [2, 2, false]],
  ['iso-2022-kr', `${HEADER}\x0eGQ1`, '한\ufffd', [7, 1, true]],
  ['iso-2022-kr', '\x1b$)Ax', '\ufffd$)Ax', [0, 1, false]],
] as const)(
  '%s %j has one fault, and stays in step',
  async (encoding, data, text, [offset, length, truncated]) => {
    expect(await decode(latin1(data), encoding, 'replace', [1])).toEqual({
      text,
      faults: [{ offset, length, truncated }],
    });
  },
);

test('a UTF-7 run ends at a minus sign in the next chunk', async () => {
  expect((await decode(latin1('+AOk-x'), 'utf-7', 'fail', [4])).text).toBe('éx');
});

test('a tilde joins two lines of HZ', () => {
  expect(tryDecode(latin1('~{VP~}~\n~{ND~}~~'), 'hz-gb-2312')).toBe('中文~');
});

test('a window far into one line of HZ is in step', async () => {
  const source = memorySource(latin1('~{VPND~}~~{'.repeat(40_000)));
  expect(textOf(await decodeWindow(source, 'hz-gb-2312', 11 * 30_000 + 4, 7))).toBe('文~{');
  expect(textOf(await decodeWindow(source, 'hz-gb-2312', 11 * 30_001, 4))).toBe('中');
});

test.each([
  ['utf-7', '+AO', 'k', 'é'],
  ['hz-gb-2312', '~{V', 'P', '中'],
  ['iso-2022-kr', '\x0eG', 'Q', '한'],
] as const)('the chart of %s goes through its shift', (encoding, prefix, last, text) => {
  expect(codePageChart(encoding)[prefix.charCodeAt(0)]!.kind).toBe('prefix');
  expect(codePageChart(encoding, [...latin1(prefix)])[last.charCodeAt(0)]).toMatchObject({ text });
});

test.each([
  ['utf-7', 'Hi +ZeVnLIqe-', null],
  ['utf-7', 'Hi!', 2],
  ['utf-7', 'a +AGE-', 2],
  ['hz-gb-2312', 'a~{VPND~}~~', null],
  ['hz-gb-2312', 'a~\nb', 1],
  ['iso-2022-kr', `a${HEADER}\x0eGQ\x0f`, null],
  ['iso-2022-kr', `${HEADER}a\x0e\x0fb`, 5],
] as const)('a round trip of %s %j first changes offset %s', async (encoding, data, firstOffset) => {
  expect(await roundTrips(chunked(latin1(data)), [encoding])).toMatchObject([{ firstOffset }]);
});

test.each([
  ['utf-7', 'Gr+APwA3w-e aus K+APY-ln', ' +AOk'],
  ['hz-gb-2312', '~{VPNDPEO"4&@m~}', '~{VP'],
  ['iso-2022-kr', `${HEADER}\x0eGQ1[\x0f`, '\x0eGQ'],
] as const)('text is appended to %s only after a shift back', async (encoding, sound, open) => {
  const request = { from: null, to: [encoding], bom: 'auto', eol: 'keep', onError: 'fail' } as const;
  expect((await requestForAppending(request, memorySource(latin1(sound)))).to).toEqual([encoding]);
  await expect(requestForAppending(request, memorySource(latin1(sound + open)))).rejects.toThrow(
    'shifting back',
  );
});

test('find follows a UTF-7 run across its windows', async () => {
  // Eight digits hold 日本語, and `AHg` is x.
  const source = memorySource(latin1(`+${'ZeVnLIqe'.repeat(200_000)}AHg-`));
  const query = { kind: 'text', pattern: '語x', encoding: 'any', ignoreCase: false } as const;
  const matches = await matchesIn(
    source,
    { query, dataEncoding: 'utf-7' },
    { offset: 0, length: source.size },
  );
  expect(matches).toMatchObject([{ offset: 1_599_999, length: 5 }]);
});

test.each([1, 30_000])('a string may begin and end inside a UTF-7 run, %i words long', async (count) => {
  const word = '日本語'.repeat(count);
  const source = memorySource(tryEncode(`\0${word}é\uffff`, 'utf-7')!);
  const lines = await collect(
    stringLines(source, { encoding: 'utf-7', dataEncoding: null, minLength: 3, filter: '' }),
  );
  expect(Buffer.from(lines).toString()).toBe(`4\tutf-7\t${word}é\n`);
});
