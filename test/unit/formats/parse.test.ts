import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '@app/formats/export-catalogue';
import { literalOf } from '../../support/literals';
import { cook } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';

const BARE = ['hex', 'hex-spaced', 'binary', 'base64', 'base64url'];
const wraps = fc.option(fc.integer({ min: 0, max: 90 }), { nil: undefined });
const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200, size: 'max' }),
  fc
    .string({ unit: fc.constantFrom(...`'"\\#$|x0 \n*/{}[]()=`), maxLength: 30 })
    .map((text) => Buffer.from(text)),
);

async function expectBack(bytes, format, wrap, recipe, sizes?) {
  const back = await cook(recipe, `${await literalOf(bytes, format, wrap)}\n`, { sizes });
  expect(back.bytes.toString('hex')).toBe(Buffer.from(bytes).toString('hex'));
}

test.each(FORMAT_NAMES)('%s is read back at every wrap, when named', (format) =>
  fc.assert(
    fc.asyncProperty(anyBytes, wraps, chunkSizes, (bytes, wrap, sizes) =>
      expectBack(bytes, format, wrap, `from-literal ${format}`, sizes),
    ),
  ),
);

test.each(FORMAT_NAMES)('%s is recognised by itself', async (format) => {
  // A few bare digits can be valid in two formats.
  const sizes = fc.integer({ min: BARE.includes(format) ? 8 : 0, max: 100 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.nat(255), wraps, (size, seed, wrap) =>
      expectBack(noise(size, seed), format, wrap, 'from-literal'),
    ),
  );
  for (const bytes of [Buffer.alloc(0), Buffer.alloc(40), noise(300_000)]) {
    await expectBack(bytes, format, undefined, 'from-literal');
  }
});

test.each([
  ['48 65 6c', '48656c'],
  ['48:65:6C', '48656c'],
  ['48-65-6C', '48656c'],
  ['48\u00a065\u00a06C', '48656c'],
  ['0x48,0x65, 0x6', '486506'],
  ['$48 $65', '4865'],
  ['48h 65h', '4865'],
  ['&H48, &H65', '4865'],
  ['%48%65', '4865'],
  ['\\x48\\x65', '4865'],
  ['\\x48656c', '48656c'],
  ["x'4865';", '4865'],
  ["E'\\\\x4865'", '4865'],
  ["decode('4865', 'hex')", '4865'],
  ['bytes.fromhex("48 65")', '4865'],
  ["b'a\\x00\\n\\'\\101\\u'", '61000a27415c75'],
  ['bytearray(b"it\'s")', '69742773'],
  ['char s[] = "a\\0\\xff" "b\\?";', '6100ff623f'],
  ['"\\x01A"', '1a'],
  ['"\\x41BC"', '414243'],
  ['"\\u00e9\\ud83d\\ude00\\/"', 'c3a9f09f98802f'],
  ["'\\xff\\xfe'", 'fffe'],
  ['caf\\303\\251\\n\n', '636166c3a90a'],
  ['[72, 101, -1, -128]', '4865ff80'],
  ['[10]', '0a'],
  ['[72 101 0]', '486500'],
  ['[48 65 6c]', '48656c'],
  ['72 101 108', '48656c'],
  ['-1,-2', 'fffe'],
  ['<<1,2>>', '0102'],
  ['[byte[]](1,2)', '0102'],
  ['Uint8Array(2) [ 1, 2 ]', '0102'],
  ['{"type":"Buffer","data":[1,2]}', '0102'],
  ['new byte[] { 1, (byte) 0xFF /* , 3 */, 0b11 } // end', '01ff03'],
  ['char a[2] = {010, 9};', '0809'],
  ['let a: [u8; 2] = [1u8, 0o17];', '010f'],
  ['<Buffer 10 6c>', '106c'],
  ['<Buffer >', ''],
  ['char\u00a0a[]\u00a0=\u00a0{1,\u00a02}', '0102'],
  ['[1, // one\r2]', '0102'],
  ['00000000: 4865  He\r00000002:\u00a06c6c\u00a0\u00a0ll\r', '48656c6c'],
  ['"Key"=hex(7):61,00,\\\r\n  00,00', '61000000'],
  [
    Buffer.from(
      '\ufeffWindows Registry Editor Version 5.00\r\n\r\n[HKEY_USERS\\a]\r\n@=hex:01,ff\r\n',
      'utf16le',
    ),
    '01ff',
  ],
  ["'ÿþo'#0'k'#0", 'fffe6f006b00'],
  [Buffer.from("'ÿþo'#0", 'latin1'), 'fffe6f00'],
  ["#$1F'it''s'", '1f69742773'],
  ['0000   48 65 6c 6c 6f   Hello', '48656c6c6f'],
])('%j is %s', async (text, hex) => {
  expect((await cook('from-literal', text, { sizes: [3] })).bytes.toString('hex')).toBe(hex);
});

test.each([
  ['[1, 256]', 4, 'not a byte'],
  ['hello world', 0, 'Not hex'],
  ['[1, 2', 5, 'closing ]'],
  ['[1, 2] [3]', 7, 'followed by'],
  ['<Buffer 01 02 ... 50 more bytes>', 14, 'left bytes out'],
  ["X'0F0'", 4, 'odd number'],
  ["X'0F", 4, 'closing quote'],
  ['48656c6c6f2O776f', 11, 'Not hex'],
  ["'a€'#0", 2, 'above U+00FF'],
  ["'a'#256", 3, 'above U+00FF'],
  ['"\\ud83dx"', 1, 'surrogate'],
  ['00000000: 4865  He\n00000010: 6c6c  ll\n', 19, 'lost or gained'],
])('%j is refused at offset %i', async (text, offset, cause) => {
  await expect(cook('from-literal', text)).rejects.toMatchObject({
    offset,
    message: expect.stringContaining(cause),
  });
});

test('where two readings fit, the other is named', async () => {
  expect((await cook('from-literal', '10 20')).notes[0]?.message).toContain('from-literal decimal');
  expect([...(await cook('from-literal decimal', '10 20')).bytes]).toEqual([10, 20]);
  expect((await cook('from-literal', '"\\x01A"')).notes[0]?.message).toContain('as C does');
});

for (const [tool, ...flags] of [
  ['xxd', '-p'],
  ['xxd', '-i'],
  ['hexdump', '-C'],
  ['hexdump'],
  ['od', '-tx1'],
  ['od', '-Ax', '-tx1z'],
  ['od', '-An', '-v', '-tu1'],
]) {
  test.skipIf(!hasTool(tool!))(`the output of ${tool} ${flags.join(' ')} is read`, async () => {
    const withRepeats = Buffer.concat([Buffer.from('ab cd 12 |  ef'), Buffer.alloc(200), noise(51)]);
    for (const bytes of [withRepeats, noise(3), noise(8), noise(16), Buffer.alloc(64)]) {
      expect((await cook('from-literal', run(tool!, flags, bytes).stdout)).bytes).toEqual(bytes);
    }
  });
}
