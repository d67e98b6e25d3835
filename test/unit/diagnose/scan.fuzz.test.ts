import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { scanText } from '@app/diagnose/scan';
import * as scanned from '@app/diagnose/scan/explanations';
import { countLineEnds } from '@app/characters/text-probe';
import type { EncodingName } from '@app/encodings/catalogue';
import { decodeLoosely, tryDecode } from '@app/encodings/strings';
import { parseRecipe } from '@app/steps/recipe';
import { runRecipe } from '@app/steps/run';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, chunkSizes } from '../../support/streams';
import { damagedBytes, texts } from '../encodings/support';

const inputs = fc
  .constantFrom<EncodingName>(
    'utf-8',
    'utf-16le',
    'utf-32be',
    'windows-1253',
    'shift_jis',
    'gb18030',
    'iso-2022-jp',
    'cp037',
  )
  .chain((encoding) => fc.tuple(fc.constant(encoding), damagedBytes(encoding)));

const spool = () => Promise.reject(new Error('Nothing here stores its input.'));
const run = (recipe: string, bytes: Uint8Array, sizes?: number[]) =>
  collect(runRecipe(parseRecipe(recipe), chunked(bytes, sizes), { spool }).output);

test('findings do not depend on where chunks end', () =>
  fc.assert(
    fc.asyncProperty(inputs, chunkSizes, async ([encoding, bytes], sizes) => {
      async function findings(chunks?: number[]) {
        const scan = await scanText(chunked(bytes, chunks), encoding, 0);
        const data = { scan, verdict: { bom: false }, listFrom: 0 };
        return [scan.mixture, ...Object.values(scanned).map((explain) => explain(data))];
      }
      expect(await findings(sizes)).toEqual(await findings());
    }),
  ));

/** ISO-2022-JP is read with them but, as the standard has it, never written: such a fix stops with a clear error. */
function allowHalfWidthKana(error) {
  expect(error.message).toMatch(/^U\+FF[6-9][\dA-F] .* at offset .* cannot be written in ISO-2022-JP/);
}

test('any bytes can be inspected, and every fix runs', () =>
  fc.assert(
    fc.asyncProperty(inputs, fc.boolean(), async ([encoding, bytes], isForced) => {
      const inspection = await inspect(memorySource(bytes), isForced ? { encoding } : {});
      for (const { offset, length } of inspection.findings)
        expect(offset + length).toBeLessThanOrEqual(bytes.length);
      for (const { fix } of inspection.findings) if (fix) await run(fix, bytes).catch(allowHalfWidthKana);
    }),
  ));

test('the kernel agrees with patterns, across its slices too', () =>
  fc.assert(
    fc.property(texts, (part) => {
      const bytes = Buffer.alloc(70_000, `${part}\r\n\u200b\u00ad\x01`);
      const text = bytes.toString('latin1');
      const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
      expect(countLineEnds(bytes)).toEqual({
        lf: count(/(?<!\r)\n/g),
        crlf: count(/\r\n/g),
        cr: count(/\r(?!\n)/g),
      });
    }),
  ));

test('decode-mixed reads each line by itself, for any chunking', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(damagedBytes('utf-8'), damagedBytes('shift_jis')), { maxLength: 4 }),
      chunkSizes,
      async (parts, sizes) => {
        const bytes = Buffer.concat([Buffer.from('\n'), ...parts]);
        const lines = bytes
          .toString('latin1')
          .split(/(?<=\n)/)
          .map((line) => Buffer.from(line, 'latin1'));
        const expected = lines.map(
          (line) => tryDecode(line, 'utf-8') ?? decodeLoosely(line, 'shift_jis').text,
        );
        expect(Buffer.from(await run('decode-mixed shift_jis replace', bytes, sizes)).toString()).toBe(
          expected.join(''),
        );
      },
    ),
  ));
