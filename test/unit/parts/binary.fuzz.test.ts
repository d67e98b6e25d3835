import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { isFailure } from '@app/errors';
import { checkFile, formatOf } from '@app/parts/binary';
import { BinaryFile, FileFault } from '@app/parts/binary/file';
import { contentOfPart, type Parts } from '@app/parts/part';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILES, join } from '../../support/binary-files';
import { noise } from '../../support/streams';

const padded = (text: string, size: number) => text.padEnd(size, '\0');
/** With the checksums of its headers made right, so that damage reaches what lies behind them. */
function summed(tar: Buffer) {
  for (const at of [0, 1024].filter((start) => start + 512 <= tar.length)) {
    const sum = tar
      .fill(' ', at + 148, at + 156)
      .subarray(at, at + 512)
      .reduce((total, byte) => total + byte, 0);
    tar.write(`${sum.toString(8).padStart(6, '0')}\0`, at + 148);
  }
  return tar;
}
const tarEntry = (type: string, content: string) =>
  padded(`${padded('name', 124)}${padded(content.length.toString(8), 32)}${type}`, 512) +
  padded(content, 512);

const SAMPLES = {
  ...FILES,
  RIFF: join('RIFF\x30\0\0\0WAVEfmt \x10\0\0\0', noise(16), 'LIST\x0c\0\0\0INFOINAM\0\0\0\0'),
  SQLite: join('SQLite format 3\0', noise(84)),
  ELF: join(
    padded('\x7fELF\x02\x01\x01', 32),
    padded('\x40', 8),
    padded('\x78', 14),
    '\x38\0\x01\0\x40\0\x02\0\x01\0',
    Buffer.alloc(184, 1),
  ),
  PE: join(
    padded('MZ', 60),
    '\x40\0\0\0',
    padded('PE\0\0\x64\x86\x02', 20),
    '\x60\0\0\0\x0b\x02',
    Buffer.alloc(174, 1),
  ),
  DER: join('\x30\x18\x02\x01\x05\x30\x0b\x06\x03\x55\x04\x03\x1e\x04\0a\0b\xa0\x06\x01\x01\xff\x0c\x01a'),
  tar: join(tarEntry('x', '12 path=abc\n10 size=2\n'), tarEntry('0', 'hi')),
};

/** Headers are near the ends, so most changes go there. A negative place counts from the end. */
const changes = fc.array(
  fc.tuple(
    fc.oneof(fc.integer({ min: -90, max: 160 }), fc.nat()),
    fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)),
  ),
  { maxLength: 5 },
);

async function allowingDataErrors(work: () => Promise<unknown>) {
  await work().catch((error) => expect(isFailure(error, 'data'), error.stack).toBe(true));
}

test.each(Object.entries(SAMPLES))(
  'a damaged %s gives parts inside the file, or a data error',
  async (name, sample) => {
    const whole = (bytes: Buffer) => memorySource(name === 'tar' ? summed(bytes) : bytes);
    expect(await formatOf(whole(Buffer.from(sample)))).not.toBeNull();
    await fc.assert(
      fc.asyncProperty(changes, fc.option(fc.nat(sample.length), { freq: 2 }), async (edits, size) => {
        const bytes = Buffer.from(sample);
        for (const [place, value] of edits) bytes[(place + 9 * bytes.length) % bytes.length] = value;
        const source = whole(bytes.subarray(0, size ?? undefined));
        const format = await formatOf(source);
        if (!format) return;
        async function visit(parts: Parts) {
          for await (const part of parts) {
            expect(
              part.offset >= 0 && part.length >= 0 && part.offset + part.length <= source.size,
              part.name,
            ).toBe(true);
            if (part.read) await allowingDataErrors(() => collect(contentOfPart(source, part)));
            await allowingDataErrors(() => visit((part.children ?? part.fields)?.() ?? []));
          }
        }
        await allowingDataErrors(() => visit(format.parts(new BinaryFile(source, name))));
        const outcome = await checkFile(source, format);
        if (typeof outcome === 'number') expect(outcome).toBeLessThanOrEqual(source.size);
        if (outcome instanceof FileFault && outcome.saved && format.salvage)
          await allowingDataErrors(() => collect(format.salvage!(new BinaryFile(source, name)), 100_000));
      }),
    );
  },
);

test('random bytes are in no format', async () => {
  for (let seed = 1; seed <= 2000; seed++)
    expect(await formatOf(memorySource(join(seed % 2 ? '0' : '', noise(2 + (seed % 300), seed))))).toBeNull();
});
