import zlib from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource, watchedSource } from '@app/bytes/source';
import { mayBeUnsigned } from '@app/compression/signatures';
import { previewUnwrap } from '@app/diagnose/unwrap';
import { findWrapping } from '@app/diagnose/unwrap/findings';
import { formatRecipe, reverseRecipe } from '@app/steps/recipe';
import { cook } from '../../support/recipes';
import { noise } from '../../support/streams';
import { unwrap } from '../../support/unwrap';

const TEXT = 'The parcel left the depot at noon, and nobody has seen it since.';
const sourceOf = (data) => memorySource(Buffer.from(data));
const base64 = (data) => Buffer.from(data).toString('base64');

const WRAPPERS = [
  base64,
  (data) => data.toString('base64url'),
  (data) => base64(data).replace(/.{1,76}/g, '$&\r\n'),
  (data) => encodeURIComponent(base64(data)),
  (data) => Buffer.from(`\ufeff${base64(data)}\r\n`, 'utf16le'),
  (data) => data.toString('hex'),
  (data) => `0x${data.toString('hex').toUpperCase()}`,
  (data) => JSON.stringify(data),
  zlib.deflateSync,
  zlib.gzipSync,
  zlib.deflateRawSync,
  zlib.brotliCompressSync,
];

test('any five layers come off text in any encoding', () => {
  const payloads = [
    Buffer.from(TEXT),
    Buffer.from(TEXT, 'utf16le'),
    Buffer.from('Grüße aus Köln, bis später', 'latin1'),
  ];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...payloads),
      fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 5 }),
      async (payload, wrappers) => {
        const wrapped = wrappers.reduce((data, wrap) => Buffer.from(wrap(data)), payload);
        expect(await unwrap(wrapped)).toMatchObject({ bytes: payload, size: payload.length });
      },
    ),
  );
});

test('what a compressor writes without a signature is never passed over as text', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme', size: 'medium' }),
      fc.integer({ min: 0, max: 9 }),
      (text, level) => {
        const params = { [zlib.constants.BROTLI_PARAM_QUALITY]: level };
        expect(mayBeUnsigned(zlib.deflateRawSync(text, { level }))).toBe(true);
        expect(mayBeUnsigned(zlib.brotliCompressSync(text, { params }))).toBe(true);
      },
    ),
  );
  expect(mayBeUnsigned(Buffer.from('Crème brûlée\r\n'))).toBe(false);
});

test('a large text that starts like a stored Brotli block has no layer, and its Brotli has one', async () => {
  const text = Buffer.from('Crème brûlée à Orléans\n'.repeat(200_000));
  const flushed = { finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH };
  expect(zlib.brotliDecompressSync(text.subarray(0, 100), flushed).length).toBeGreaterThan(90);
  expect(await previewUnwrap(sourceOf(text))).toMatchObject({ recipe: [] });
  const digits = Buffer.from(
    Buffer.from(noise(5 << 20))
      .toString('hex')
      .replace(/.{8}/g, 'n$& '),
  );
  const packed = zlib.brotliCompressSync(digits, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } });
  expect(formatRecipe((await previewUnwrap(sourceOf(packed))).recipe)).toBe('unbrotli');
});

test.each([
  ['eJzLSM3JyQcABiwCFQ==', 'base64, then zlib, then text', 'hello'],
  ['aGVsbG8=', 'base64, then text', 'hello'],
  ['NBSWY3DPEB3W64TMMQ======', 'base32, then text', 'hello world'],
  ['[72, 101, 108, 108, 111]', 'a list of bytes, then text', 'Hello'],
  ['caf\\303\\251', 'backslash escapes, then text', 'café'],
  // MariaDB's HEX(COMPRESS('hello')).
  ['05000000789CCB48CDC9C90700062C0215', 'hex, then a length, then zlib, then text', 'hello'],
  ['$ cat a\naGVsbG8=\n$ ', "a tool's output, then base64, then text", 'hello'],
  ['68656c6c6f', 'hex, then text', 'hello'],
  [zlib.deflateRawSync('hello'), 'raw deflate, then text', 'hello'],
  ['"aGVsbG8gd29ybGQ="', 'a quoted string, then base64, then text', 'hello world'],
  ['caf%C3%A9', 'percent-encoding, then text', 'café'],
  ['caf=C3=A9 noir', 'quoted-printable, then text', 'café noir'],
  ['Subject: =?utf-8?Q?caf=C3=A9?=', 'a MIME header, then text', 'Subject: café'],
  ["'ÿþo'#0'k'#0", 'a Delphi string, then UTF-16LE text', 'ok'],
  [base64('%PDF-1.7\n'), 'base64, then a PDF document', '25 50 44 46 2D 31 2E 37 0A'],
])('%j is %s', async (data, description, preview) => {
  expect(await unwrap(data)).toMatchObject({ description, content: { preview } });
});

test.each([
  '',
  '\f',
  'test',
  '54af75b585f7470495a918f0f4a43e74',
  'deadbeef',
  'Password1',
  'AbstractSingletonProxyFactoryBeanDefinitionRegistryPostProcessorAdapters',
  '20090922',
  '4155552671',
  '[1, 2, 3]',
  '"quoted"',
  'width=80',
  'GPU_OP_HPD_MAP_CP_LED_ID_ENABLE=',
  'https://example.org/?q=FD',
  '2024: 12',
  'usr/share/doc/packages/readme123',
  '123e4567-e89b-12d3-a456-426614174000',
  'da39a3ee5e6b4b0d3255bfef95601890afd80709',
  'https://example.org/a%20b?q=%C3%A9',
  '{"name": "caf\\u00e9"}',
  'x^2 + y^2',
  '/wiki/Caf%C3%A9_au_lait',
  String.raw`C:\tools\bin\r\xc3\xa9.txt`,
  String.raw`"C:\tools\bin\r\xc3\xa9.txt"`,
  String.raw`tools\bin\r\xc3\xa9.txt`,
  String.raw`D:\2019\001\x86`,
  String.raw`no such file as caf\303\251 here`,
  String.raw`'\xF0\x9F\x98\x80\xF0\x9F...'`,
  'name = "caf\\u00e9"',
  String.raw`RED = "\033[31m"`,
  String.raw`[\x00-\x1f\x7f-\x9f]`,
  'write(1, "hi\\n", 3);\n',
  '# key\ndata = b"\\x00\\x01"\n',
  'mask = [0x10, 0x20]',
  '0x1F4',
  '0x00401000\n0x00401020\n',
  '100 101 102 103 104',
  '87 60 94 80 75 98 84 94 78 90 100 69 83 71 66',
  '[57, 48, 49, 58, 50, 56, 58, 57, 54, 53]',
  '[1, 2, 3, ...]',
  '{"0":5,"1":3,"2":8}',
  '0001 12\n0002 13\n0003 14\n',
  '1000 12 34 56 78\n1004 11 22 33 44\n',
  '   1   2   3\n   4   5   6\n',
  ' count \n-------\n  4142\n(1 row)\n',
  ' id | hash\n----+----\n 1 | \\x9e107d9d372bb6826bd81d3542a419d6\n(1 row)\n',
  '| reg | addr |\n|---|---|\n| CTRL | 0x40 |\n',
  '$ ls\nREADME.md\n$ ',
  'JBSWY3DPEHPK3PXP',
  'INTERNATIONALIZATION',
])('%j is left alone', async (text) => {
  expect(await unwrap(text)).toMatchObject({ recipe: [], obstacle: null, bytes: Buffer.from(text) });
});

test('a literal with a slip in it is left alone, with a note that finds the slip', async () => {
  expect(await unwrap('byte[] a = { 1, 2, 300 };')).toMatchObject({
    recipe: [],
    notes: [{ message: expect.stringContaining('offset 19') }],
  });
});

test('percent-encoded base64 is found where only its padding is escaped', async () => {
  const { description } = await unwrap(encodeURIComponent(base64('on it '.repeat(20_000) + '.')));
  expect(description).toBe('percent-encoding, then base64, then text');
});

test('random bytes are left alone, but come out of their base64', async () => {
  for (let size = 1; size < 200; size++) expect((await unwrap(noise(size, size))).recipe).toEqual([]);
  expect(await unwrap(base64(noise(300)))).toMatchObject({ bytes: noise(300), content: { kind: 'bytes' } });
});

test('the reversed recipe wraps new data in the same way', async () => {
  const { recipe } = await unwrap(
    `X'${Buffer.from(Buffer.from('Is it so??>>>').toString('base64url')).toString('hex')}'`,
  );
  expect((await cook(formatRecipe(reverseRecipe(recipe)), '???')).text).toBe("X'507A385F'");
});

test.each([300, 3_000_000])(
  'gzip of %i bytes that was saved as UTF-8 is restored on the way in',
  async (size) => {
    const damaged = Buffer.from(zlib.gzipSync(noise(size), { level: 0 }).toString('latin1'));
    expect((await unwrap(size < 1000 ? base64(damaged) : damaged)).bytes!.equals(noise(size))).toBe(true);
  },
);

test('it stops after 16 layers, with a note', async () => {
  const nest = (depth) => Array.from({ length: depth }).reduce((data) => zlib.gzipSync(data), TEXT);
  expect(await unwrap(nest(16))).toMatchObject({ bytes: Buffer.from(TEXT), notes: [] });
  expect(await unwrap(nest(17))).toMatchObject({ bytes: nest(1), notes: [{ kind: 'limit' }] });
});

test('a nested bomb is previewed, and stopped at a limit that can be raised', async () => {
  const bomb = zlib.gzipSync(zlib.gzipSync(Buffer.alloc(20_000_000, 'a b ')));
  expect(await previewUnwrap(sourceOf(bomb))).toMatchObject({
    description: 'gzip, then gzip, then text',
    size: null,
  });
  expect((await unwrap(bomb, { maxDecompressed: 19_999_999 })).obstacle?.kind).toBe('limit');
  expect((await unwrap(bomb, { maxDecompressed: 20_000_000 })).size).toBe(20_000_000);
});

test('the preview of a vast source reads only its start', async () => {
  let furthest = 0;
  const readInto = async (target) =>
    Buffer.from(target.buffer, target.byteOffset, target.length).fill(base64('on it ')).length;
  const source = watchedSource(
    { size: 2 ** 50, readInto },
    (end) => void (furthest = Math.max(furthest, end)),
  );
  expect((await previewUnwrap(source)).description).toBe('base64, then text');
  expect(furthest).toBeLessThan(2_000_000);
});

test('large data that only starts as base64 comes back unchanged', async () => {
  const data = `${base64(noise(4_500_000))} and then, prose.`;
  const { recipe, bytes, notes } = await unwrap(data);
  expect([recipe, bytes!.length, notes[0]?.message]).toEqual([
    [],
    data.length,
    expect.stringContaining('offset 6000009'),
  ]);
});

test.each([200, 5_000_000])(
  'damage after %i bytes is reported, with a recipe that recovers the rest',
  async (size) => {
    const data = base64(zlib.gzipSync(noise(size), { level: 0 }).subarray(0, -20));
    const { description, obstacle } = await unwrap(data);
    expect([description, obstacle?.message]).toEqual([
      'base64, then damaged gzip',
      expect.stringContaining('cut short'),
    ]);
    expect((await cook(formatRecipe(obstacle!.recovery!), data)).bytes.equals(noise(size - 12))).toBe(true);
  },
);

test('the findings: wrapped data has a fix, and only unknown random data has high entropy', async () => {
  const find = (data, isText = false) => findWrapping(sourceOf(data), isText, 0);
  const message = 'This is base64, then text: one two␛';
  expect(await find(base64('one\ntwo\x1b\n'), true)).toMatchObject({
    kind: 'wrapped',
    message,
    fix: 'from-base64',
  });
  for (const size of [300, 5000, 300_000]) expect((await find(noise(size)))?.kind).toBe('high-entropy');
  expect(await find(noise(5000).map((byte) => byte & 0x7f))).toBeNull();
  expect(await find(Buffer.concat([Buffer.from('ffd8ffe0', 'hex'), noise(5000)]))).toBeNull();
  expect(await find(TEXT, true)).toBeNull();
});

test('the finding on large data tells of damage that lies past its preview', async () => {
  const finding = await findWrapping(
    sourceOf(zlib.gzipSync(noise(6_000_000), { level: 0 }).subarray(0, -20)),
    false,
  );
  expect(finding).toMatchObject({ fix: 'gunzip salvage', message: expect.stringContaining('cut short') });
});
