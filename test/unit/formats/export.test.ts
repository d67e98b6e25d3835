import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunksOf, collect } from '@app/bytes/chunks';
import { toBase64Digits, toHexDigits } from '@app/bytes/digits';
import { memorySource } from '@app/bytes/source';
import { exportSource, exportStream, exportWarning, measureExport } from '@app/formats/export';
import { FORMAT_NAMES, FORMATS } from '@app/formats/export-catalogue';
import { literalOf } from '../../support/literals';
import { chunked, chunkSizes, noise } from '../../support/streams';

const textOf = async (chunks) => Buffer.from(await collect(chunks)).toString('latin1');
const spool = async (chunks) => memorySource(await collect(chunks));
const someBytes = fc.uint8Array({ maxLength: 300, size: 'max' });

describe('the SIMD kernels match Node’s own encoders', () => {
  async function expectTwins(bytes, sizes) {
    const twin = Buffer.from(bytes);
    expect(await textOf(toHexDigits(chunked(bytes, sizes)))).toBe(twin.toString('hex').toUpperCase());
    expect(await textOf(toBase64Digits(chunked(bytes, sizes), 'standard'))).toBe(twin.toString('base64'));
    expect(await textOf(toBase64Digits(chunked(bytes, sizes), 'url'))).toBe(twin.toString('base64url'));
  }

  test('for any chunking', () => fc.assert(fc.asyncProperty(someBytes, chunkSizes, expectTwins)));
  test('for chunks larger than their buffers', () => expectTwins(noise(1_300_001), [2, 700_000]));
  test('when a source is read straight into their memory', async () => {
    const bytes = noise(1_300_001);
    const digits = await textOf(toBase64Digits(chunksOf(memorySource(bytes), 1000), 'standard'));
    expect(digits === bytes.toString('base64')).toBe(true);
  });
});

test.each([
  ['sqlserver', '0x0F80', '0x'],
  ['postgres', "'\\x0F80'::bytea", "'\\x'::bytea"],
  ['mysql', "X'0F80'", "X''"],
  ['oracle', "HEXTORAW('0F80')", "HEXTORAW('')"],
  ['hex-spaced', '0F 80', ''],
  ['binary', '00001111 10000000', ''],
  ['data-uri', 'data:application/octet-stream;base64,D4A=', 'data:application/octet-stream;base64,'],
  ['delphi-string', '#15#$0080', "''"],
  ['reg', 'hex:0f,80', 'hex:'],
])('%s spells two bytes and none', async (format, two, none) => {
  expect(await literalOf(Uint8Array.of(0x0f, 0x80), format)).toBe(two);
  expect(await literalOf(new Uint8Array(), format)).toBe(none);
});

test.each([
  ['sqlserver', 8, '0x0102\\\n0304\\\n05'],
  ['mysql', 10, "CONCAT(\nX'010203',\nX'0405')"],
  ['oracle', 20, "HEXTORAW('010203' ||\n'0405')"],
  ['reg', 15, 'hex:01,02,03,\\\n  04,05'],
])('%s continues its lines', async (format, wrap, expected) => {
  expect(await literalOf(Uint8Array.of(1, 2, 3, 4, 5), format, wrap)).toBe(expected);
});

test('a data URI names the type', async () => {
  expect(await literalOf(Buffer.from('%PDF-1.7'), 'data-uri')).toBe(
    'data:application/pdf;base64,JVBERi0xLjc=',
  );
});

test.each(['pascal', 'delphi-string'])(
  '%s keeps within Delphi’s limits when asked for one line',
  async (format) => {
    const lines = (await literalOf(Buffer.alloc(5000, 'a'), format, 0)).split('\n');
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(
      format === 'pascal' ? 1023 : 255,
    );
  },
);

describe.each(FORMAT_NAMES)('%s', (format) => {
  const wraps = fc.option(fc.integer({ min: 0, max: 120 }), { nil: undefined });

  test('has the size it promises, however the input arrives', () =>
    fc.assert(
      fc.asyncProperty(someBytes, wraps, async (bytes, wrap) => {
        const planned = await exportSource(memorySource(bytes), { format, wrap });
        expect((await collect(planned.chunks())).length).toBe(await measureExport(planned));
      }),
    ));

  test.each([undefined, 0, 70])('is the same for a long stream as for a file, with wrap %s', async (wrap) => {
    const bytes = noise(100_003);
    const streamed = await textOf(exportStream(chunked(bytes, [7, 40_001, 1]), { format, wrap }, spool));
    expect(streamed === (await literalOf(bytes, format, wrap))).toBe(true);
  });

  if (FORMATS[format].defaultWrap !== null) {
    test('keeps to the width', () =>
      fc.assert(
        fc.asyncProperty(someBytes, fc.integer({ min: 52, max: 120 }), async (bytes, wrap) => {
          for (const line of (await literalOf(bytes, format, wrap)).split('\n')) {
            expect(line.length).toBeLessThanOrEqual(wrap);
          }
        }),
      ));
  }
});

test('a dump’s size counts the longer addresses past 4 GiB', async () => {
  const planned = await exportSource(memorySource(noise(100)), { format: 'hexdump', offset: 2 ** 32 - 40 });
  const dump = await textOf(planned.chunks());
  expect(dump).toContain('\n100000008: ');
  expect(planned.size).toBe(dump.length);
});

test('warnings start where the target stops', () => {
  expect(exportWarning(2000, { format: 'oracle' })).toBeNull();
  expect(exportWarning(2001, { format: 'oracle' })).toContain('2,000 bytes');
  expect(exportWarning(2e6, { format: 'sqlserver' })).toContain('2 MiB');
  expect(exportWarning(2e6, { format: 'sqlserver', wrap: 200 })).toBeNull();
  expect(exportWarning(2e8, { format: 'sqlserver', wrap: 200 })).toContain('256 MiB');
});
