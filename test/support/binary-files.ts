// Sound files for tests. Python's library writes what it can; the pictures and the PDF follow their specifications.
import { readFileSync } from 'node:fs';
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { noise } from './streams';
import { run, scratchFile } from './tools';
import { zipOf } from './zip';

export const join = (...pieces: (string | Uint8Array)[]) =>
  Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece, 'latin1') : piece)));
const big = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse();
const little = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** 40 rows of 30 grey pixels, each after its filter byte. */
export const ROWS = Buffer.from(noise(31 * 40).map((byte, at) => (at % 31 === 0 ? 0 : byte)));

const chunk = (type: string, data: Buffer) =>
  join(big(data.length), type, data, big(crc32(join(type, data))));
export const PNG = join(
  '\x89PNG\r\n\x1a\n',
  chunk('IHDR', join(big(30), big(40), '\x08\0\0\0\0')),
  chunk('tEXt', join('Title\0Noise')),
  chunk('IDAT', deflateSync(ROWS)),
  chunk('IEND', join()),
);

export const JPEG = join(
  '\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x02\0\0\x01\0\x01\0\0',
  '\xff\xc0\0\x0b\x08\0\x28\0\x1e\x01\x01\x11\0\xff\xda\0\x08\x01\x01\0\0\x3f\0',
  noise(1200).toString('latin1').replaceAll('\xff', '\xff\0'),
  '\xff\xd9',
);

const frame = (seed: number) =>
  join(',\0\0\0\0\x1e\0\x28\0\0\x02\xff', noise(255, seed), '\xff', noise(255, seed + 1), '\0');
export const GIF = join('GIF89a\x1e\0\x28\0\x80\0\0\0\0\0\xff\xff\xff', frame(1), frame(3), ';');

export const BMP = join('BM', little(54 + 1280, 0, 54, 40, 10, 40, 0x180001, 0, 0, 0, 0, 0, 0), noise(1280));

export function pdfAfter(earlier: Buffer) {
  const body = join(earlier, '1 0 obj\n<</Length 900>>\nstream\n', noise(900), '\nendstream\nendobj\n');
  return join(
    body,
    `xref\n0 1\n0000000000 65535 f \ntrailer\n<</Size 1>>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}
export const PDF = pdfAfter(join('%PDF-1.4\n'));

export const FILES = {
  PNG,
  JPEG,
  GIF,
  BMP,
  PDF,
  ZIP: zipOf('a.bin', noise(1200)),
  gzip: gzipSync(noise(1200)),
};

/** What a Python program writes to the file `path`. */
export function madeByPython(program: string) {
  const path = scratchFile('made', '');
  const { status, stderr } = run('python3', [
    '-c',
    `import io, sys, tarfile, zipfile\npath = sys.argv[1]\n${program}`,
    path,
  ]);
  if (status !== 0) throw new Error(stderr);
  return readFileSync(path);
}
