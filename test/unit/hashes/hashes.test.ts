import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { checkDigest } from '@app/diagnose/digest/check';
import { formatDigest, parseDigest } from '@app/hashes/digest-text';
import { hashChunks } from '@app/hashes/hash';
import { cook } from '../../support/recipes';
import { chunked, noise } from '../../support/streams';

const MD5 = '900150983cd24fb0d6963f7d28e17f72';
const md5Of = (bytes) => createHash('md5').update(bytes).digest('hex');
const check = (data, digest) => checkDigest(memorySource(Buffer.from(data)), parseDigest(digest));

test('one pass gives the published digests of "abc"', async () => {
  const digests = await hashChunks(chunked(Buffer.from('abc'), [1]));
  expect(digests.map((digest) => formatDigest(digest, 'hex').slice(0, 16))).toEqual([
    '900150983cd24fb0',
    'a9993e364706816a',
    'ba7816bf8f01cfea',
    'ddaf35a193617aba',
    '352441c2',
  ]);
  for (const digest of digests) {
    expect([parseDigest(formatDigest(digest, 'hex')), parseDigest(formatDigest(digest, 'base64'))]).toEqual([
      digest,
      digest,
    ]);
  }
});

test.each([
  ` 0x${MD5.toUpperCase()}\n`,
  `${MD5}  a b.txt`,
  `MD5 (a) = ${MD5}`,
  `MD5(stdin)= ${MD5}`,
  `md5:${MD5}`,
  `"${MD5}"`,
  MD5.replace(/..(?!$)/g, '$&-'),
  'kAFQmDzST7DWlj99KOF_cg',
])('%j is read as a digest', async (text) => {
  expect(await check('abc', text)).toMatchObject({ algorithm: 'md5', matches: true });
});

test.each([MD5.slice(1), MD5.slice(10), '', 'hello!'])('%j is refused', (text) => {
  expect(() => parseDigest(text)).toThrow('32 for MD5');
});

test.each([
  ['café\n', Buffer.from('café\n', 'utf16le'), 'in UTF-16LE'],
  ['café\n', Buffer.from('café\r\n', 'latin1'), 'in Windows-1252, with CRLF line ends'],
  ['a\r\nb', 'a\nb', 'with LF line ends'],
  ['\ufeffa', 'a', 'without the BOM'],
  ['a', '\ufeffa', 'with a BOM'],
  ['a\n', 'a', 'without its last line end'],
  ['a', 'a\n', 'with an LF added at the end'],
  ['Да', Uint8Array.of(0xe4, 0xc1), 'in KOI8-R'],
])('%j is found to match %j', async (text, hashed, description) => {
  const { matches, message, fix } = await check(text, md5Of(hashed));
  expect([matches, message]).toEqual([
    false,
    `The MD5 does not match. It would match this text ${description}.`,
  ]);
  if (!/last line|added/.test(description))
    expect((await cook(fix!, text)).bytes).toEqual(Buffer.from(hashed));
});

test('other text and binary data simply do not match', async () => {
  for (const data of ['abd', '', noise(1000)])
    expect((await check(data, MD5)).message).toBe('The MD5 does not match.');
});
