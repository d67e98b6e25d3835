import { collect } from '@app/bytes/chunks';
import { diagnoseBinary } from '@app/diagnose/damaged-binary';
import { repairLine } from '@app/garbling/line/repair-line';
import { applyChanges } from '@app/bytes/text-changes';
import { streamThrough } from '@app/diagnose/stream-through';
import { USUAL_SUSPECTS } from '@app/garbling/likely-mistakes';
import { detectEncoding } from '@app/encodings/detection';
import { parseRecipe } from '@app/steps/recipe';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, chunkSizes } from '../../support/streams';
import { zipOf } from '../../support/zip';
import { repair, replay, sourceOf } from './support';

const PIECES = [
  ...[
    'JosÃ©',
    'MÃƒÂ¼ller',
    'Ïðèâåò',
    'Ð\xa0Ð¾Ñ',
    'voilÃ ',
    'â€',
    'ï»¿',
    'ï¿½',
    '浣犲ソ',
    '效汬',
    'H\0i\0',
    'ÿþ',
  ],
  ...['café', 'Київ', '😀', 'word', ' ', ' ', ';', '|', '\t', '\n', '\r\n', '?', '\ufffd', '\x92', '\ufeff'],
];
const texts = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...PIECES) },
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    { maxLength: 14 },
  )
  .map((pieces) => pieces.join(''));

test('the edits of a line lead to its repair', () => {
  fc.assert(
    fc.property(texts, (line) => {
      const repaired = repairLine(line, USUAL_SUSPECTS);
      if (repaired) expect(applyChanges(line, repaired.edits)).toBe(repaired.text);
      expect((repaired?.text ?? line).isWellFormed()).toBe(true);
    }),
  );
});

test('the best recipe runs, and changes the text', async () => {
  await fc.assert(
    fc.asyncProperty(texts, async (input) => {
      const { best, text } = await repair(input);
      expect(text !== input).toBe(best !== null);
    }),
  );
});

test('the steps give the same output for any chunking, long lines too', async () => {
  const bytes = fc
    .tuple(texts, fc.constantFrom('', 'Ã©'.repeat(600), 'ab '.repeat(700)), texts)
    .map((parts) => Buffer.concat([Buffer.from(parts.join('')), Buffer.from('eda0bdedb880', 'hex')]));
  const recipe = 'from-cesu-8 | decode utf-8 | repair-parts utf-8:windows-1252';
  await fc.assert(
    fc.asyncProperty(bytes, chunkSizes, async (input, sizes) => {
      const output = await collect(streamThrough(parseRecipe(recipe), chunked(input, sizes)));
      expect(Buffer.from(output)).toEqual(await replay(recipe, input));
    }),
  );
});

test('any bytes get a verdict whose first candidate is its encoding', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 24 }), async (bytes) => {
      const { encoding, candidates } = await detectEncoding(sourceOf(bytes));
      expect(candidates[0]?.encoding ?? null).toBe(encoding);
    }),
  );
});

test('a mutated binary file is explained or passed over', async () => {
  const starts = ['\x1f\x8b\x08', '\x89PNG\r\n\x1a\n', '\xff\xd8\xff', '%PDF-\xe2startxref 3 %%EOF'];
  const files = [...starts, zipOf('é', Buffer.from('content')).toString('latin1')];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(120),
      fc.uint8Array({ maxLength: 8 }),
      async (file, at, bytes) => {
        const mutated =
          file.slice(0, at) + Buffer.from(bytes).toString('latin1') + file.slice(at + bytes.length);
        const damage = await diagnoseBinary(sourceOf(mutated));
        if (damage) expect(damage.description).toMatch(/^This /);
      },
    ),
  );
});
