import { deflateSync, gzipSync } from 'node:zlib';
import { inspect } from '@app/diagnose/inspect';
import CRC32 from 'crc-32';
import { describe, expect, test } from 'vitest';
import { noise } from '../../support/streams';
import { zipOf } from '../../support/zip';
import { replay, sourceOf } from './support';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const word = (value: number) => Buffer.from((value >>> 0).toString(16).padStart(8, '0'), 'hex');
/** Incompressible, with LFs and no CR. */
const content = Buffer.from(noise(3000).filter((byte) => byte !== 0x0d));

function png() {
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([latin1(type), data]);
    return Buffer.concat([word(data.length), body, word(CRC32.buf(body))]);
  };
  const header = Buffer.concat([word(1), word(1), Buffer.of(8, 0, 0, 0, 0)]);
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(content)), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([latin1('\x89PNG\r\n\x1a\n'), ...chunks]);
}

function pdf() {
  const body = Buffer.concat([
    latin1('%PDF-1.4\n1 0 obj\nstream\n'),
    content,
    latin1('\nendstream\nendobj\n'),
  ]);
  return Buffer.concat([body, latin1(`xref\n0 1\n0000000000 65535 f \nstartxref\n${body.length}\n%%EOF\n`)]);
}

const jpeg = () =>
  Buffer.concat([
    latin1('\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0\xff\xfe\0\x05a\nb\xff\xda\0\x02'),
    content.filter((byte) => byte !== 0xff),
    latin1('\xff\xd9'),
  ]);

const FILES = {
  gzip: gzipSync(content),
  png: png(),
  zip: zipOf('a', content),
  pdf: pdf(),
  jpeg: jpeg(),
};

const savedAsUtf8 = (bytes: Buffer) => Buffer.from(bytes.toString('latin1'));
const withCrlf = (bytes: Buffer) => latin1(bytes.toString('latin1').replaceAll('\n', '\r\n'));

async function damageIn(bytes: Buffer) {
  return (await inspect(sourceOf(bytes))).findings.find(({ kind }) => kind === 'damaged-binary');
}

describe.each(Object.entries(FILES))('%s', (_, file) => {
  test('is not damaged as it is, or cut short', async () => {
    expect(await damageIn(file)).toBeUndefined();
    expect(await damageIn(file.subarray(0, 2000))).toBeUndefined();
  });

  test.each([
    ['saved as UTF-8', savedAsUtf8],
    ['given CRLF', withCrlf],
    ['both', (bytes: Buffer) => savedAsUtf8(withCrlf(bytes))],
    ['read as Windows-1251', (bytes: Buffer) => Buffer.from(new TextDecoder('windows-1251').decode(bytes))],
    ['saved as UTF-16', (bytes: Buffer) => Buffer.from(`\ufeff${bytes.toString('latin1')}`, 'utf16le')],
  ])('is restored when %s', async (_, damage) => {
    const finding = await damageIn(damage(file));
    expect(await replay(finding!.fix!, damage(file))).toEqual(file);
  });
});

test.each(['gzip', 'png', 'zip', 'pdf', 'jpeg'] as const)(
  '%s decoded as UTF-8 is beyond repair',
  async (name) => {
    const finding = await damageIn(Buffer.from(FILES[name].toString('utf8')));
    expect(finding).toMatchObject({ fix: null, message: expect.stringContaining('U+FFFD') });
  },
);

test('zlib data saved as UTF-8 is restored', async () => {
  const damaged = savedAsUtf8(deflateSync(content));
  expect(await replay((await damageIn(damaged))!.fix!, damaged)).toEqual(deflateSync(content));
});

test('an undoing that fails the checksum is not offered', async () => {
  const damaged = savedAsUtf8(FILES.gzip);
  damaged[damaged.indexOf('A', 100)] = 0x42;
  expect(await damageIn(damaged)).toMatchObject({ fix: null });
});

test('a PNG whose signature alone lost its CR is restored', async () => {
  const damaged = latin1(FILES.png.toString('latin1').replaceAll('\r\n', '\n'));
  expect(await replay((await damageIn(damaged))!.fix!, damaged)).toEqual(FILES.png);
});

test('a PDF that is text throughout is not damaged, even with a wrong offset', async () => {
  expect(
    await damageIn(Buffer.from('%PDF-1.4\r\n(café)\r\n'.repeat(9) + 'startxref\r\n3\r\n%%EOF')),
  ).toBeUndefined();
});
