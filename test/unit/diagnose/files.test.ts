import { gzipSync, inflateSync } from 'node:zlib';
import { readBytes, memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { describe, expect, test } from 'vitest';
import { BMP, FILES, GIF, join, JPEG, PDF, pdfAfter, PNG, ROWS } from '../../support/binary-files';
import { cook, spool } from '../../support/recipes';
import { noise } from '../../support/streams';
import { zipOf } from '../../support/zip';

const { ZIP } = FILES;
const findingsIn = async (bytes: Uint8Array, name?: string) =>
  (await inspect(memorySource(bytes), { name })).findings;
const kindsIn = async (bytes: Uint8Array, name?: string) =>
  (await findingsIn(bytes, name)).map(({ kind }) => kind);
const fixed = async (bytes: Buffer) =>
  Buffer.from((await cook((await findingsIn(bytes))[0]!.fix!, bytes)).bytes);
const flipped = (bytes: Buffer, at: number) =>
  Buffer.from(bytes.map((byte, index) => (index === at ? ~byte : byte)));

async function solved(bytes: Buffer) {
  const { result } = await solve(memorySource(bytes), { spool });
  return Buffer.from(await readBytes(result, 0, result.size));
}

describe.each(Object.entries(FILES))('%s', (name, file) => {
  test('has no fault as it is', async () => {
    expect(await kindsIn(file)).toEqual(name === 'gzip' ? ['wrapped'] : []);
  });

  test.each([
    ['\xef\xbb\xbf', '', 'a UTF-8 BOM before it'],
    ['\r\n\r\n', '', 'blank lines before it'],
    ['<br />\n<b>Notice</b>:  Undefined index: id in <b>get.php</b><br />\n', '', 'a message from PHP'],
    ['\x0aTJPEGImage\x10\x05\0\0', '', 'the Delphi class name TJPEGImage'],
    ['\x15\x1c\x2f\0\x02\0\0\0Bitmap Image\0Paint.Picture\0', '\0\0\x01\x05\0\0\xad\x05\xfe', 'Access OLE'],
    ['', '<!DOCTYPE html>\n<html><body></body></html>', '42 bytes of HTML after it'],
    ['\n', '\0'.repeat(3000), 'a line break before it and 3,000 NUL bytes of padding after it'],
  ])('comes clean from between %j and what follows', async (before, after, words) => {
    const bytes = join(before, file, after);
    expect(await findingsIn(bytes)).toMatchObject([
      { kind: 'extra-bytes', safety: 'exact', message: expect.stringContaining(words) },
    ]);
    expect(await fixed(bytes)).toEqual(file);
  });

  test('is cut short, wherever the cut is', async () => {
    for (const size of [60, 333, 700, file.length - 30, file.length - 9, file.length - 2]) {
      const { damage } = await solve(memorySource(file.subarray(0, size)), { spool });
      expect(damage).toMatchObject({
        kind: 'truncated-file',
        message: expect.stringContaining(`at offset ${size} `),
      });
      expect([null, 'lossy']).toContain(damage!.safety);
    }
  });

  test('is found inside other data, which solve leaves alone', async () => {
    const bytes = join(noise(501, 7), file, noise(300, 8));
    expect(await findingsIn(bytes)).toMatchObject([
      { kind: 'embedded-file', offset: 501, length: file.length },
    ]);
    expect(await solved(bytes)).toEqual(bytes);
    expect(await kindsIn(join(noise(501, 7), file.subarray(0, 40), noise(300, 8)))).not.toContain(
      'embedded-file',
    );
  });
});

test.each([
  ['prose', 'A PDF begins with %PDF-1.4\nand a ZIP with PK.\n'],
  ['prose that begins with a signature', '%PDF-1.4\nis the first line of a PDF, and GIF89a of a GIF.\n'],
  ['source code with a whole PDF', 'pdf = """%PDF-1.4\n1 0 obj\nendobj\nxref\nstartxref\n24\n%%EOF\n'],
  [
    'a page with a whole PDF',
    '<html><pre>%PDF-1.4\n1 0 obj\nendobj\nxref\nstartxref\n24\n%%EOF\n</pre></html>',
  ],
  ['a log with the start of a PDF', 'Warning: cannot parse\n%PDF-1.4\n1 0 obj\nand so on\n'],
  ['a PDF that ends in a long comment', join(PDF, '% '.repeat(200))],
  ['an HTTP response', join('HTTP/1.1 200 OK\r\nContent-Type: image/png\r\n\r\n', PNG)],
  ['a mail', join('From: a@example.org\nTo: b@example.org\nSubject: x\nContent-Type: image/png\n\n', PNG)],
  [
    'a dump',
    join(
      "INSERT INTO `t` VALUES (1,_binary '",
      FILES.gzip.toString('latin1').replace(/['\\]/g, '\\$&'),
      "');\n",
    ),
  ],
  ['a row of a table', join('id,name,picture\n1,cat,', PNG, '\n')],
  ['a script that unpacks itself', join('#!/bin/sh\ntail -n +4 "$0" | tar xz\nexit\n', FILES.gzip)],
  ['a PDF with an update', pdfAfter(PDF)],
  ['a PDF that ends in blank lines', join(PDF, '\r\n\n')],
  ['a JPEG with a second picture', join(JPEG, JPEG)],
  ['a single GIF picture without a trailer', GIF.subarray(0, 19 + 524)],
  ['a GIF with a changed length', flipped(GIF, 30 + 256)],
  ['a GIF saved as UTF-8', Buffer.from(GIF.toString('latin1'))],
])('%s is neither cut nor surrounded', async (_, bytes) => {
  const kinds = await kindsIn(join(bytes));
  expect(kinds.filter((kind) => /extra-bytes|truncated-file|damaged-file/.test(kind))).toEqual([]);
});

test('solve drops no bytes that may mean something', async () => {
  expect(await findingsIn(join(PNG, noise(99)))).toMatchObject([{ kind: 'extra-bytes', safety: 'lossy' }]);
  expect(await findingsIn(join(JPEG, ZIP))).toMatchObject([{ kind: 'embedded-file', offset: JPEG.length }]);
  for (const bytes of [join(PNG, noise(99)), join(ZIP, ZIP), join(PDF, PDF)])
    expect(await solved(bytes)).toEqual(bytes);
});

test('a failed checksum names its chunk or member', async () => {
  for (const [file, words] of [
    [PNG, 'its IDAT chunk'],
    [ZIP, '"a.bin"'],
    [FILES.gzip, 'its content'],
  ] as const)
    expect(await findingsIn(flipped(file, 500))).toMatchObject([
      { kind: 'damaged-file', message: expect.stringContaining(`checksum of ${words}`) },
    ]);
});

test('a changed length is not taken for a cut', async () => {
  expect(await kindsIn(flipped(PNG, PNG.indexOf('IDAT') - 3))).toEqual(['damaged-file']);
});

test('a cut tells how much is missing, and its likely cause', async () => {
  const messageOf = async (bytes: Buffer) => (await findingsIn(bytes))[0]!.message;
  expect(await messageOf(BMP.subarray(0, -100))).toContain('lacks 100 bytes');
  expect(await messageOf(PNG.subarray(0, -100))).toContain('lacks at least 100 bytes');
  const large = gzipSync(noise(70_000));
  expect(await messageOf(large.subarray(0, 8000))).toContain('SQL Server');
  expect(await messageOf(large.subarray(0, 65_535))).toContain('MySQL');
  expect(await messageOf(large.subarray(0, 16_382))).toContain('as hex it would fill 32,767 characters');
  expect(await messageOf(large.subarray(0, 9001))).not.toContain('likely');
});

test('a cut is found before zeros, and within a byte of hex or base64', async () => {
  const saved = await fixed(PNG.subarray(0, 798));
  for (const [bytes, words] of [
    [join(PNG.subarray(0, 798), Buffer.alloc(PNG.length - 798)), 'cut short at offset 798'],
    [join('0x', PNG.toString('hex').slice(0, 1597), '\n'), 'in hex, cut short after 1,599 characters'],
    [join(PNG.toString('base64').slice(0, 1065)), 'in base64, cut short after 1,065 characters'],
  ] as const) {
    expect(await findingsIn(bytes)).toMatchObject([
      { kind: 'truncated-file', message: expect.stringContaining(words) },
    ]);
    expect(await fixed(bytes)).toEqual(saved);
  }
});

test('what is saved of a cut file is a sound file', async () => {
  for (const file of [PNG, JPEG, GIF, BMP])
    expect(await kindsIn(await fixed(file.subarray(0, 800)))).toEqual([]);
  const png = await fixed(PNG.subarray(0, 800));
  const pieces = png.toString('latin1').split('IDAT').slice(1);
  const rows = inflateSync(join(...pieces.map((piece) => piece.replace(/IEND[^]{4}$/, '').slice(0, -8))));
  expect(rows).toEqual(join(ROWS.subarray(0, 729), Buffer.alloc(ROWS.length - 729)));
  expect(await fixed(pdfAfter(PDF).subarray(0, -200))).toEqual(PDF);
});

test('the directory of an archive inside a cut one does not pass for its own', async () => {
  const outer = zipOf('inner.zip', zipOf('a', noise(3000)));
  expect(await kindsIn(outer.subarray(0, outer.lastIndexOf('PK\x01\x02')))).toEqual(['truncated-file']);
});

test.each([
  ['photo.PNG', JPEG, 'a JPEG image. Its usual extension is .jpg'],
  ['report.pdf', '<!DOCTYPE html><html><body>Sign in</body></html>', 'an HTML page'],
  ['table.csv', ZIP, 'a ZIP archive'],
  ['photo.jpeg', JPEG, null],
  ['book.epub', ZIP, null],
  ['notes.pdf', 'Some words.', null],
  ['photo.bak', PNG, null],
])('the extension of %s', async (name, bytes, words) => {
  const expected = words ? [{ kind: 'wrong-extension', message: expect.stringContaining(words) }] : [];
  expect(await findingsIn(join(bytes), name)).toMatchObject(expected);
});

test('a BMP that claims more rows than the limit is not filled up', async () => {
  const claim = Buffer.from(BMP).fill(0x7f, 2, 6).fill(0x10, 18, 26);
  await expect(cook('salvage', claim)).rejects.toThrow('larger than the decompression limit');
});
