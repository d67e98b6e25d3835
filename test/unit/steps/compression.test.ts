import zlib from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { makeStep } from '@app/steps/recipe';
import { runStage } from '@app/steps/run';
import { cook, spool } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run, scratchFile } from '../../support/tools';

const FORMATS = [
  ['zlib', 'unzlib', zlib.deflateSync, zlib.inflateSync],
  ['gzip', 'gunzip', zlib.gzipSync, zlib.gunzipSync],
  ['deflate', 'inflate', zlib.deflateRawSync, zlib.inflateRawSync],
  ['brotli', 'unbrotli', zlib.brotliCompressSync, zlib.brotliDecompressSync],
] as const;

const TEXT = Buffer.from(Array.from({ length: 3000 }, (_, row) => `row ${row * 7919}\n`).join(''));

test.each(FORMATS)('%s and %s agree with node:zlib', async (pack, unpack, packSync, unpackSync) => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array(), chunkSizes, async (bytes, sizes) => {
      expect(unpackSync((await cook(pack, bytes, { sizes })).bytes)).toEqual(Buffer.from(bytes));
      expect(await cook(unpack, packSync(bytes), { sizes })).toMatchObject({
        bytes: Buffer.from(bytes),
        notes: [],
      });
    }),
  );
  const large = Buffer.concat([noise(700_000), Buffer.alloc(2_000_000)]);
  expect((await cook(`${pack} 1 | ${unpack}`, large)).bytes.equals(large)).toBe(true);
});

test.each(FORMATS)('%s: trailing bytes are counted', async (_, unpack, packSync) => {
  const packed = packSync(TEXT);
  const { bytes, notes } = await cook(unpack, Buffer.concat([packed, Buffer.from('\r\n')]));
  expect(bytes.equals(TEXT)).toBe(true);
  expect(notes).toMatchObject([
    { offset: packed.length, message: expect.stringContaining('2 trailing bytes') },
  ]);
});

test.each(FORMATS)('%s: truncation gives its offset, and salvage the start', async (_, unpack, packSync) => {
  const cut = packSync(TEXT).subarray(0, 4000);
  await expect(cook(unpack, cut)).rejects.toMatchObject({
    offset: 4000,
    message: expect.stringContaining('cut short'),
  });
  const { bytes, notes } = await cook(`${unpack} salvage`, cut);
  expect(bytes.length).toBeGreaterThan(4000);
  expect(bytes.equals(TEXT.subarray(0, bytes.length))).toBe(true);
  expect(notes).toMatchObject([{ kind: 'unverified', offset: 4000 }]);
});

test('damage is placed exactly, and all before it is recovered', async () => {
  const sound = zlib.deflateSync(TEXT, { finishFlush: zlib.constants.Z_FULL_FLUSH });
  const damaged = Buffer.concat([sound, Buffer.alloc(50, 0xff)]);
  await expect(cook('unzlib', damaged)).rejects.toMatchObject({ offset: sound.length });
  expect((await cook('unzlib salvage', damaged)).bytes.equals(TEXT)).toBe(true);
});

test('damage far into a stream is given as a range that holds it', async () => {
  const sound = zlib.deflateRawSync(noise(9_000_000), { level: 0, finishFlush: zlib.constants.Z_FULL_FLUSH });
  const error = await cook('inflate', Buffer.concat([sound, Buffer.alloc(50, 0xff)])).catch((error) => error);
  const reach = Number(/within ([\d,]+) bytes after/.exec(error.message)![1]!.replaceAll(',', ''));
  expect([error.offset <= sound.length, error.offset + reach >= sound.length]).toEqual([true, true]);
});

test('a wrong gzip checksum is damage', async () => {
  const packed = zlib.gzipSync(TEXT);
  packed[packed.length - 8]! ^= 1;
  await expect(cook('gunzip', packed)).rejects.toThrow(
    `checksum does not match), noticed at offset ${packed.length - 8}`,
  );
});

test('gzip members are joined, even where one ends with a chunk', async () => {
  const stored = (size) => zlib.gzipSync(noise(size), { level: 0 });
  const size = 262_000 + 262_144 - stored(262_000).length;
  for (const first of [size - 1, size, size + 8]) {
    const { bytes } = await cook(
      'gunzip',
      Buffer.concat([stored(first), zlib.gzipSync(''), zlib.gzipSync('end')]),
    );
    expect([bytes.length, bytes.subarray(-3).toString()]).toEqual([first + 3, 'end']);
  }
});

test.skipIf(!hasTool('gzip'))('a header with a file name is read', async () => {
  expect((await cook('gunzip', run('gzip', ['-c', scratchFile('name.txt', 'hello')]).stdout)).text).toBe(
    'hello',
  );
});

test('levels differ: 0 stores, and huffman finds no repeats', async () => {
  const size = async (level) => (await cook(`deflate ${level}`, 'abcd'.repeat(1000))).bytes.length;
  expect([(await size('0')) > 4000, (await size('huffman')) > 1000, (await size('9')) < 50]).toEqual([
    true,
    true,
    true,
  ]);
});

test('compression says when it cannot help', async () => {
  expect((await cook('gzip', noise(5000))).notes[0]?.message).toContain('already compressed or encrypted');
  expect((await cook('to-base64 | gzip', noise(5000))).notes[0]?.message).toContain('apply base64 last');
  expect((await cook('gzip | to-base64', TEXT)).notes).toEqual([]);
});

test('at the limit a recipe stops, and a stage keeps its output with a note', async () => {
  const bomb = zlib.gzipSync(Buffer.alloc(5000));
  expect((await cook('gunzip', bomb, { maxDecompressed: 5000 })).bytes.length).toBe(5000);
  await expect(cook('gunzip', bomb, { maxDecompressed: 4999 })).rejects.toThrow('decompression limit');
  const sink = { write: async () => {} };
  expect(
    await runStage(makeStep('gunzip'), memorySource(bomb), sink, { spool, maxDecompressed: 100 }),
  ).toMatchObject({
    size: 100,
    notes: [{ kind: 'limit' }],
  });
});

test('a flood of empty members, and a dump with a vast *, meet the limit too', async () => {
  const flood = Buffer.concat(Array(2000).fill(zlib.gzipSync('')));
  await expect(cook('gunzip', flood, { maxDecompressed: 1000 })).rejects.toThrow('limit');
  const dump = `00000000  ${'00 '.repeat(16)}\n*\nffffffffff0\n`;
  await expect(cook('from-literal', dump, { maxDecompressed: 1000 })).rejects.toThrow('limit');
});
