import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { previewUnwrap } from '@app/diagnose/unwrap';
import { HexplainError } from '@app/errors';
import { FORMAT_NAMES } from '@app/formats/export-catalogue';
import { parseDigest } from '@app/hashes/digest-text';
import { formatRecipe, parseRecipe } from '@app/steps/recipe';
import { cook } from '../../support/recipes';
import { chunkSizes } from '../../support/streams';

const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.string({ maxLength: 2 }), fc.uint8Array({ maxLength: 2 }))),
  { maxLength: 3 },
);

function mutate(bytes: Buffer, changes) {
  return changes.reduce((data, [place, removed, added]) => {
    const at = place % (data.length + 1);
    return Buffer.concat([data.subarray(0, at), Buffer.from(added), data.subarray(at + removed)]);
  }, bytes);
}

/** The result, or the user's error. Any other error fails the test. */
async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof HexplainError) return error.message;
    throw error;
  }
}

const PAIRS = [
  [['to-base64', 'to-literal data-uri'], 'from-base64'],
  [['to-hex', 'to-literal hex-spaced'], 'from-hex'],
  [['to-base32'], 'from-base32'],
  [['to-percent'], 'from-percent'],
  [['to-qp'], 'from-qp'],
  [FORMAT_NAMES.map((format) => `to-literal ${format} 20`), 'from-literal'],
  [['b', 'q', 'mail-filename'].map((style) => `decode latin1 | to-mime-header ${style}`), 'from-mime-header'],
  [['decode latin1 | to-entities'], 'decode utf-8 | from-entities'],
  [['gzip'], 'gunzip'],
  [['gzip'], 'gunzip salvage'],
  [['zlib'], 'unzlib'],
  [['deflate'], 'inflate'],
  [['brotli 1'], 'unbrotli'],
] as const;

const mutated = (writers: readonly string[]) =>
  fc
    .tuple(
      fc.constantFrom('slice 0', ...writers, ...writers),
      fc.uint8Array({ maxLength: 60, size: 'max' }),
      edits,
    )
    .map(
      ([writer, bytes, changes]) =>
        async () =>
          mutate((await cook(writer, bytes)).bytes, changes),
    );

test.each(PAIRS.map(([writers, reader]) => ({ writers, reader })))(
  '$reader gives a result or a clear error, the same wherever chunks end',
  ({ writers, reader }) =>
    fc.assert(
      fc.asyncProperty(mutated(writers), chunkSizes, async (make, sizes) => {
        const input = await make();
        const read = (sizes?) => outcomeOf(() => cook(reader, input, { sizes, maxDecompressed: 1e6 }));
        expect(await read(sizes)).toEqual(await read());
      }),
    ),
);

test('whatever a preview promises, the run delivers', () =>
  fc.assert(
    fc.asyncProperty(mutated(PAIRS.flatMap(([writers]) => writers)), async (make) => {
      const input = await make();
      const preview = await previewUnwrap(memorySource(input));
      if (preview.size !== null)
        expect((await cook(formatRecipe(preview.recipe), input)).bytes.length).toBe(preview.size);
    }),
  ));

test('no scrap of punctuation and white space trips a hint', () => {
  const scraps = fc.string({ unit: fc.constantFrom(...' \t\r\n\f\v\xa0=%-:,[]\\\'"#$x0aA'), maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(scraps, async (text) => {
      expect((await previewUnwrap(memorySource(Buffer.from(text, 'latin1')))).size).not.toBeNull();
    }),
  );
});

test('a recipe is refused clearly, or survives formatting', () =>
  fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const text = mutate(
        Buffer.from(`decode utf-8 skip | replace "a\\u{41}" '|' | slice 1 2`),
        changes,
      ).toString();
      const recipe = await outcomeOf(() => parseRecipe(text));
      if (typeof recipe !== 'string') expect(parseRecipe(formatRecipe(recipe))).toEqual(recipe);
    }),
  ));

test('a digest is read or refused clearly', () =>
  fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const digest = await outcomeOf(() =>
        parseDigest(mutate(Buffer.from('md5:kAFQmDzST7DWlj99KOF/cg=='), changes).toString()),
      );
      if (typeof digest !== 'string') expect([4, 16, 20, 32, 64]).toContain(digest.bytes.length);
    }),
  ));
