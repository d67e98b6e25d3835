import { gzipSync } from 'node:zlib';
import { memorySource, watchedSource } from '@app/bytes/source';
import { ENCODINGS } from '@app/encodings/catalogue';
import { confirmedEncoding } from '@app/encodings/confirm';
import { detectEncoding } from '@app/encodings/detection';
import { decodeLoosely } from '@app/encodings/strings';
import { describe, expect, test } from 'vitest';
import { python, SENTENCES } from '../../support/sentences';
import { noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { hasGlibc } from './support';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const detect = (...parts: Uint8Array[]) => detectEncoding(memorySource(Buffer.concat(parts)));
const [russian] = SENTENCES.russian;

describe.skipIf(!hasTool('python3'))('text that Python encoded', () => {
  const cases = [
    ...Object.values(SENTENCES).flatMap(([text, ...pages]) =>
      [...pages, 'utf8', 'utf_7', 'utf_16_le', 'utf_16_be', 'utf_32_le', 'utf_32_be'].map((page) => [
        text,
        page,
      ]),
    ),
    [SENTENCES.japanese[0], 'iso2022_jp'],
    [SENTENCES.korean[0], 'iso2022_kr'],
    [SENTENCES.korean[0], 'johab'],
    [SENTENCES.chinese[0], 'hz'],
    [SENTENCES.hebrew[0], 'cp424'],
    ['בְּרֵאשִׁית בָּרָא אֱלֹהִים אֵת הַשָּׁמַיִם', 'cp1255'],
    ...['cp1255', 'iso8859_8', 'cp862', 'cp424'].map((page) => [
      [...SENTENCES.hebrew[0]].reverse().join(''),
      page,
    ]),
    ['<h1>設定の読み込み</h1>\n<p>import //略</p>\n', 'euc_jp'],
    ['Stored at 20°C in 15 m³', 'cp850'],
    [SENTENCES.german[0], 'cp037'],
    ['ORDER 4471 SHIPPED TO ACME CORP ON 2024-03-01', 'cp500'],
  ];
  const rows = 'id;status\r\n' + '4471;delivered to the front desk\r\n'.repeat(30);

  test.each([
    ['alone', ''],
    ['after rows of ASCII', rows],
  ])('is read right %s', async (_, head) => {
    const texts = cases.map(([text, page]) => [head + text, page]);
    const encoded = python<string>('text, page: text.encode(page).hex()', texts);
    for (const [index, [text, page]] of texts.entries()) {
      const bytes = Buffer.from(encoded[index]!, 'hex');
      const { encoding } = await detect(bytes);
      expect.soft(encoding && decodeLoosely(bytes, encoding).text, page).toBe(text);
    }
  });
});

test.each([
  ['nothing', [], 'ascii'],
  ['ASCII that would make good UTF-16', [latin1('Bush hid the facts')], 'ascii'],
  ['ASCII with a NUL tail', [latin1('Hello'), Buffer.alloc(4000)], 'ascii'],
  ['terminal colours', [latin1('\x1b[31mfailed\x1b[0m\r\n\x1a')], 'ascii'],
  ['fields parted by a control', [latin1('8=FIX.4.4\x019=12\x0135=A\x0134=1\x01')], 'ascii'],
  ['UTF-8 with a bad byte', [Buffer.from(russian), Buffer.of(0xff), Buffer.from(russian)], 'utf-8'],
  ['short UTF-8 with a bad byte', [Buffer.from('Grüße, Jürgen'), Buffer.of(0xff)], 'utf-8'],
  ['UTF-8 cut short', [Buffer.from('Привет').subarray(0, -1)], 'utf-8'],
  ['UTF-8 with a NUL tail', [Buffer.from('café'), Buffer.alloc(100)], 'utf-8'],
  ['CESU-8', [latin1('ok \xed\xa0\xbd\xed\xb8\x80')], 'utf-8'],
  ['UTF-16 saved again as UTF-8', [Buffer.from('ÿþH\0i\0 \0t\0h\0e\0r\0e\0')], 'utf-8'],
  ['UTF-16 of odd length', [utf16('Hello, world').subarray(0, 21)], 'utf-16le'],
  ['UTF-16 with a lone surrogate', [utf16(`${russian}\ud800${russian}`)], 'utf-16le'],
  ['UTF-16 with a NUL tail', [utf16(russian), Buffer.alloc(5000)], 'utf-16le'],
  ['a log that quotes the header of ISO-2022-KR', [latin1('sent \x1b$)C to the terminal')], 'ascii'],
  ['records with some UTF-7 in them', [latin1('\0\x01\x02Gr+APwA3w-e\0\x03\x01\0\x04\x02')], null],
  ['random bytes', [noise(300)], null],
  ['random bytes after FF FE', [Buffer.of(0xff, 0xfe), noise(4000)], null],
  ['only NULs', [Buffer.alloc(64)], null],
  ['gzip', [gzipSync('hello')], null],
  ['16-bit numbers', [new Uint8Array(Uint16Array.from({ length: 500 }, (_, index) => index).buffer)], null],
  ['32-bit numbers', [new Uint8Array(Uint32Array.from({ length: 500 }, (_, index) => index).buffer)], null],
  ['a PDF', [latin1('%PDF-1.4\n%\xe2\xe3\xcf\xd3\n1 0 obj\n<< /Type /Catalog >>\nendobj\n')], null],
])('%s', async (_, parts, encoding) => {
  expect((await detect(...parts)).encoding).toBe(encoding);
});

test.each([
  ['efbbbf41', 'utf-8', 3],
  ['fffe4100', 'utf-16le', 2],
  ['feff0041', 'utf-16be', 2],
  ['fffe000041000000', 'utf-32le', 4],
])('the BOM of %s', async (hex, encoding, bomLength) => {
  const detection = await detect(Buffer.from(hex, 'hex'));
  expect(detection).toMatchObject({ encoding, bomLength, candidates: [{ confidence: 1, preview: 'A' }] });
});

describe.skipIf(!hasGlibc)('text that iconv encoded', () => {
  const iconv = (text: string, encoding: string) =>
    run('iconv', ['-f', 'utf-8', '-t', encoding], text).stdout;

  test.each([
    ['windows-1258', 'Tôi thích ăn phở và uống cà phê sữa đá.'],
    ['windows-1258', SENTENCES.vietnamese[0]],
    ['viscii', SENTENCES.vietnamese[0]],
    ['viscii', 'HOA KỲ VÀ MỸ THO ĐÃ SẴN SÀNG'],
    ['utf-7', '"id","e_mail"\n1,ann@example.org\n'],
    ['utf-7', '\ufeffhello'],
    ['iso-2022-kr', SENTENCES.korean[0]],
    ['windows-1252', 'It’s fine'],
    ['windows-1252', 'Price: £5'],
  ])('%s: %s', async (encoding, text) => {
    expect(await detect(iconv(text, encoding))).toMatchObject({ encoding, ambiguous: false });
  });

  test('ISO-2022-KR is known without its header', async () => {
    expect((await detect(iconv(SENTENCES.korean[0], 'iso-2022-kr').subarray(4))).encoding).toBe(
      'iso-2022-kr',
    );
  });

  test('a large UTF-7 file is known from pieces that begin anywhere', async () => {
    expect((await detect(iconv(`${russian}\n`.repeat(5000), 'utf-7'))).encoding).toBe('utf-7');
  });

  test.each([
    ['a poor best reading', 'armscii-8', 'Ձեր ծանրոցը սպասում է փոստում, order 4471 of the first of March'],
    ['one short word', 'windows-1253', 'Δεν'],
    ['a word that is valid UTF-8 by chance', 'gbk', '欧元'],
  ])('%s is in doubt, and has a rival', async (_, encoding, text) => {
    const { ambiguous, candidates } = await detect(iconv(text, encoding));
    expect(ambiguous).toBe(true);
    expect(candidates.length).toBeGreaterThan(1);
    expect(candidates[0]!.confidence).toBeLessThan(0.95);
  });
});

test.each([
  'C++ and g++ -O2',
  'a+b-c',
  'x+abc-y',
  'call +1-555-0100 or +420 601 123 456',
  '+12345678 +42012345',
  'ann+tag@example.org',
  'https://example.org/?q=red+fox+den',
  'Ctrl+Esc, Ctrl+Ins',
  'PAI+ADc=',
  'NY+AEE-MK',
  '+---+---+',
  'C++ would write caf+AOk-',
  '(format t "~{~a~^, ~}" list)',
  '(format t "~{Ax~}" list)',
  'see~{\\em Knuth}~\\cite{k}',
  'chief@big',
])('%s is plainly ASCII, alone and many times over', async (line) => {
  for (const text of [line, `${line}\n`, `${line}\n`.repeat(30_000)])
    expect(await detect(latin1(text))).toMatchObject({ encoding: 'ascii', ambiguous: false });
});

test('base64 is never UTF-7', async () => {
  const bytes = Buffer.from(noise(60_000));
  for (let at = 0; at < bytes.length; at += 20) {
    const line = `${bytes.toString('base64', at, at + 10 + (at % 11))}\n`;
    expect((await detect(latin1(line))).encoding, line).toBe('ascii');
  }
});

test('a plus sign outside the sample overturns UTF-7', async () => {
  const filler = 'plain text\n'.repeat(40_000);
  const source = memorySource(latin1(`Gr+APwA3w-e\n${filler}C++ too\n${filler.slice(50_000)}`));
  expect((await detectEncoding(source)).encoding).toBe('utf-7');
  expect((await confirmedEncoding(source)).encoding).toBe('ascii');
});

test.each(['( ͡° ͜ʖ ͡°)', 'ʃə', 'Hawaiʻi', 'nǐ hǎo', 's\u0435rver'])('%s is plainly UTF-8', async (text) => {
  expect(await detect(Buffer.from(text))).toMatchObject({ encoding: 'utf-8', ambiguous: false });
});

test('short Latin text is not EBCDIC', async () => {
  const { candidates } = await detect(latin1('a\xf8a'));
  expect(candidates.map(({ encoding }) => ENCODINGS[encoding].group)).not.toContain('EBCDIC');
});

test('a declaration settles a close call, but does not outweigh the text', async () => {
  const xml = (charset: string, body: string) =>
    latin1(`<?xml version="1.0" encoding="${charset}"?>\n${body}`);
  expect((await detect(xml('ISO-8859-15', '<a>5 \xa4</a>'))).encoding).toBe('iso-8859-15');
  expect((await detect(xml('windows-1257', '<a>\xe0</a>'))).encoding).toBe('windows-1257');
  expect((await detect(xml('utf-8', '<a>Gr\xfc\xdfe aus K\xf6ln</a>'))).encoding).toBe('windows-1252');
});

test('a close call is ambiguous, and previewed where the candidates differ', async () => {
  const { ambiguous, candidates } = await detect(latin1(`${'id,code\n'.repeat(50)}7,\xe8\n`));
  expect(ambiguous).toBe(true);
  expect(candidates.map(({ previewOffset }) => previewOffset)).toEqual(candidates.map(() => 400));
  expect(new Set(candidates.map(({ preview }) => preview)).size).toBe(candidates.length);
  expect(candidates[0]!.confidence).toBeLessThan(0.95);
});

test('pages that read alike are one candidate, and no close call', async () => {
  const { encoding, ambiguous, candidates } = await detect(latin1(SENTENCES.german[0]));
  expect({ encoding, ambiguous }).toEqual({ encoding: 'windows-1252', ambiguous: false });
  expect(candidates.map(({ encoding }) => encoding)).not.toContain('iso-8859-1');
});

test('one byte deep in a text tells two pages apart', async () => {
  const koi8 = latin1('\xd0\xcf\xd3\xd9\xcc\xcb\xc1 \xce\xc1 \xd0\xcf\xde\xd4\xc5\n'.repeat(3000));
  expect((await detect(koi8)).encoding).toBe('koi8-r');
  expect((await detect(koi8, latin1('\xeb\xc9\xa7\xd7 \xa6 \xec\xd8\xd7\xa6\xd7\n'))).encoding).toBe(
    'koi8-u',
  );
});

test('a large source is sampled, and further evidence is sampled too', async () => {
  const ascii = Buffer.alloc(5_100_000, 'plain text\n');
  let reads = 0;
  const bytes = Buffer.concat([ascii, latin1('Gr\xfc\xdfe\n'), ascii.subarray(0, 3_000_000)]);
  const source = watchedSource(memorySource(bytes), () => void reads++);
  expect(await detectEncoding(source)).toMatchObject({ encoding: 'ascii', complete: false });
  expect(reads).toBeLessThan(20);
  expect((await detectEncoding(source, [ascii.length + 2])).encoding).toBe('windows-1252');
});
