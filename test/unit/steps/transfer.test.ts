import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cook, textOf } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';

const bytes = fc.oneof(
  fc.uint8Array({ maxLength: 300, size: 'max' }),
  fc
    .string({ unit: fc.constantFrom(...' \t\r\n=a+%'), maxLength: 200, size: 'max' })
    .map((text) => Buffer.from(text)),
);

test.each([
  'to-base64 | from-base64',
  'to-base64 url | from-base64',
  'to-base32 | from-base32',
  'to-hex | from-hex',
  'to-percent | from-percent',
  'to-percent form | from-percent form',
  'to-qp | from-qp',
])('%s gives any bytes back', (recipe) =>
  fc.assert(
    fc.asyncProperty(bytes, chunkSizes, async (input, sizes) => {
      const [write, read] = recipe.split('|');
      const written = await cook(write!, input, { sizes });
      expect((await cook(read!, written.bytes, { sizes })).bytes).toEqual(Buffer.from(input));
    }),
  ),
);

test('the base64 kernel agrees with Buffer, however the lines are broken', async () => {
  const data = noise(700_001);
  for (const alphabet of ['base64', 'base64url'] as const) {
    for (const width of [1, 15, 64, 76, 1e6]) {
      const text = data.toString(alphabet).replace(new RegExp(`.{1,${width}}`, 'g'), '$&\r\n');
      expect((await cook('from-base64', text)).bytes.equals(data)).toBe(true);
    }
  }
});

test('the base64 kernel refuses every foreign byte, at any place in a vector', async () => {
  for (let byte = 0; byte < 256; byte++) {
    if (/[\w+/= \t\r\n-]/.test(String.fromCharCode(byte))) continue;
    const input = Buffer.alloc(300_000, 'Q').fill(byte, 262_130 + (byte % 32), 262_131 + (byte % 32));
    await expect(cook('from-base64', input)).rejects.toMatchObject({ offset: 262_130 + (byte % 32) });
  }
});

test.each([
  ['from-base64', 'aGk', 'hi'],
  ['from-base64', 'aA==aQ==\n', 'hi'],
  ['from-base64', '\ufeffaGk=', 'hi'],
  ['from-base64', Buffer.from('\ufeffaGk=\r\n', 'utf16le'), 'hi'],
  ['from-base64', 'data:text/plain;charset=utf-8;base64,aGk%3D', 'hi'],
  ['from-base64', 'data:,h%69', 'hi'],
  ['from-base64', '-----BEGIN NOTE-----\naGk=\n-----END NOTE-----\n', 'hi'],
  ['to-base32', 'foobar', 'MZXW6YTBOI======'],
  ['from-base32', 'mzxw 6ytb\noi', 'foobar'],
  ['from-base32', 'MY======MZXQ====', 'ffo'],
  ['from-output', '$ cat a\naGk=\n$ ', 'aGk=\n'],
  ['from-hex', '0x68, 0xA', 'h\n'],
  ['from-hex', '686\n9', 'hi'],
  ['from-percent', 'a+b%20%c3%a9', 'a+b é'],
  ['from-percent', '\ufeff%41', 'A'],
  ['from-percent form', 'a+b', 'a b'],
  ['to-percent', "a'()*! ~é", 'a%27%28%29%2A%21%20~%C3%A9'],
  ['from-qp', 'caf=C3=\r\n=A9 \t\r\nb= \nc ', 'café\r\nbc '],
  ['to-qp', 'é= \r\n\n', '=C3=A9=3D=20\r\n=0A'],
  ['slice 1 2 | to-hex', 'abcd', '6263'],
  ['hash crc32 | to-hex', '123456789', 'CBF43926'],
])('%s turns %j into %j', async (recipe, input, output) => {
  expect(await textOf(recipe, input)).toBe(output);
});

test.each([
  ['from-base64', 'aGVs*G8=', 4],
  ['from-base64', 'aGVsb', 5],
  ['from-base64', 'aGk==', 4],
  ['from-base64', '\ufeffaG!', 5],
  ['from-base64', Buffer.from('\ufeffaG!', 'utf16le'), 6],
  ['from-base64', 'data:;base64,aG!', 15],
  ['from-base32', 'MZXW1', 4],
  ['from-base32', 'MZX', 3],
  ['from-base32', 'MZXW6====', 8],
  ['from-hex', '0F 0G', 4],
  ['from-hex', '0F0', 2],
  ['from-hex', '0F 0 0F', 3],
  ['from-percent', 'ab%4', 2],
  ['from-percent', 'ab%zz', 2],
  ['from-qp', 'ab=Z', 2],
  ['slice 9', 'ab', 9],
])('%s refuses %j at offset %i', async (recipe, input, offset) => {
  const message = expect.stringContaining(`offset ${offset} (`);
  await expect(cook(recipe, input, { sizes: [1] })).rejects.toMatchObject({ kind: 'data', offset, message });
});

test.skipIf(!hasTool('base32'))('base32 agrees with coreutils, and is not taken for base64', async () => {
  for (const size of [16, 17, 18, 19, 20, 300_001]) {
    const { text } = run('base32', [], noise(size));
    expect(await textOf('to-base32', noise(size))).toBe(text.replaceAll('\n', ''));
    for (const step of ['from-base32', 'from-literal'])
      expect((await cook(step, text)).bytes.equals(noise(size))).toBe(true);
  }
});

test('a failure says when the data is already a known type, and which step it belongs to', async () => {
  await expect(cook('from-base64', '%PDF-1.7\n')).rejects.toThrow('This is already a PDF document.');
  await expect(cook('from-hex | gunzip', '255044462D312E37')).rejects.toMatchObject({
    index: 1,
    mayCarryOn: false,
  });
  await expect(cook('from-hex | from-base64', '6161zz')).rejects.toMatchObject({ index: 0, offset: 4 });
  await expect(cook('from-hex', 'BMW cars')).rejects.toThrow(/\(0x1\)\.$/);
});

test.skipIf(!hasTool('python3'))(
  'Python reads our quoted-printable, whose lines are short enough',
  async () => {
    const { bytes: written, text } = await cook('to-qp', noise(5000));
    const script = 'import sys,quopri; sys.stdout.buffer.write(quopri.decodestring(sys.stdin.buffer.read()))';
    expect(run('python3', ['-c', script], written).stdout).toEqual(noise(5000));
    expect(text).not.toMatch(/.{77}/);
  },
);
