import { readFileSync } from 'node:fs';
import { memorySource } from '@app/bytes/source';
import { fieldsIn } from '@app/parts/binary/fields-in';
import { expect, test } from 'vitest';
import { BMP, FILES, GIF, JPEG, madeByPython, PNG } from '../../support/binary-files';
import { hasTool, run, scratchFile } from '../../support/tools';

async function fieldsOf(bytes: Uint8Array) {
  const fields = await fieldsIn(memorySource(bytes), { offset: 0, length: bytes.length });
  return Object.fromEntries(fields.map(({ name, summary }) => [name, summary]));
}

test.each([
  [
    PNG,
    {
      'IHDR.width': '30',
      'IHDR.colourType': '0 (grey)',
      'tEXt.data': 'Title: Noise',
      'IEND.crc': '0xAE426082',
    },
  ],
  [JPEG, { 'APP0.version': '1.02', 'SOF0.width': '30', 'SOF0.height': '40' }],
  [GIF, { 'header.width': '30', palette: '2 colours', 'frame[1].height': '40' }],
  [BMP, { 'info.width': '10', 'info.bitsPerPixel': '24', 'header.pixelOffset': '54' }],
  [FILES.gzip, { 'header.method': '8 (deflate)', 'trailer.size': '1200' }],
  [FILES.ZIP, { 'a.bin:size': '1200', '(directory)[0].name': 'a.bin', '(end).members': '1' }],
])('fields of sample %#', async (bytes, expected) => expect(await fieldsOf(bytes)).toMatchObject(expected));

test.skipIf(!hasTool('python3'))('fields of a WAV file and a database that Python wrote', async () => {
  const wave = madeByPython(
    `import wave\nwith wave.open(path, 'w') as w: w.setparams((2, 2, 22050, 0, 'NONE', '')); w.writeframes(bytes(40))`,
  );
  expect(await fieldsOf(wave)).toMatchObject({
    'fmt.channels': '2',
    'fmt.sampleRate': '22050',
    'data.size': '40',
  });
  const database = madeByPython(
    `import sqlite3\nsqlite3.connect(path).executescript('pragma page_size=1024; pragma user_version=-7; create table t(a)')`,
  );
  expect(await fieldsOf(database)).toMatchObject({
    'header.pageSize': '1024',
    'header.userVersion': '-7',
    'header.pageCount': '2',
  });
});

test.skipIf(!hasTool('readelf') || process.platform !== 'linux')(
  'fields of an ELF file agree with readelf',
  async () => {
    const fields = await fieldsOf(readFileSync('/bin/true'));
    const { text } = run('readelf', ['-hSW', '/bin/true'], '', { env: { ...process.env, LC_ALL: 'C' } });
    expect(Number(fields['header.entry'])).toBe(Number(/Entry point address: +(\w+)/.exec(text)![1]));
    const sections = [...text.matchAll(/\[ *(\d+)\] (\.\S+) +\w+ +\w+ (\w+) (\w+)/g)];
    expect(sections.length).toBeGreaterThan(5);
    for (const [, index, , offset, size] of sections)
      expect(['offset', 'size'].map((key) => Number(fields[`section[${index}].${key}`]))).toEqual(
        [offset, size].map((digits) => parseInt(digits!, 16)),
      );
  },
);

test.skipIf(!hasTool('objcopy') || process.arch !== 'x64')(
  'fields of a PE file agree with objdump',
  async () => {
    const path = scratchFile('true.exe', '');
    run('objcopy', ['-O', 'pei-x86-64', '-j', '.text', '/bin/true', path]);
    const [, size, offset] = /\.text +(\w+) +\w+ +\w+ +(\w+)/.exec(run('objdump', ['-h', path]).text)!;
    expect(await fieldsOf(readFileSync(path))).toMatchObject({
      'header.machine': '34404 (x86-64)',
      'optional.magic': '523 (PE32+)',
      'section[0].virtualSize': String(parseInt(size!, 16)),
      'section[0].offset': String(parseInt(offset!, 16)),
    });
  },
);

test.skipIf(!hasTool('openssl'))('fields of a certificate agree with openssl', async () => {
  const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=example.org -outform DER -keyout'.split(' ');
  const { stdout: der } = run('openssl', [...request, scratchFile('key', '')]);
  const { text } = run('openssl', ['asn1parse', '-inform', 'DER'], der);
  const expected = [...text.matchAll(/(\d+):d=\d+ +hl=(\d+) l= *(\d+) prim/g)].map(
    ([, offset, head, size]) => ({
      offset: Number(offset),
      length: Number(head) + Number(size),
    }),
  );
  expect(await fieldsIn(memorySource(der), { offset: 0, length: der.length })).toMatchObject(expected);
  expect(Object.values(await fieldsOf(der))).toEqual(
    expect.arrayContaining(['UTF8String example.org', 'OBJECT IDENTIFIER 2.5.4.3 (commonName)']),
  );
});
