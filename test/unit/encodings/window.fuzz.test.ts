import { memorySource } from '@app/bytes/source';
import { ENCODING_NAMES, ENCODINGS, type EncodingName } from '@app/encodings/catalogue';
import { CharacterStream } from '@app/encodings/character-stream';
import { tryEncode } from '@app/encodings/strings';
import { describeCharacterAt } from '@app/encodings/views/character';
import { decodeWindow } from '@app/encodings/views/window';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damagedBytes } from './support';

async function expectAgreement(bytes: Uint8Array, encoding: EncodingName, offset: number, length: number) {
  const expected: number[][] = [];
  const stream = new CharacterStream(encoding, ({ code, mark }, _bytes, _at, size, start) => {
    if (start + size > offset && start < offset + length) expected.push([start, size, code, mark]);
  });
  stream.write(bytes);
  stream.end();
  const { offsets, lengths, codes, marks } = await decodeWindow(
    memorySource(bytes),
    encoding,
    offset,
    length,
  );
  expect(Array.from(offsets, (start, i) => [start, lengths[i], codes[i], marks[i]])).toEqual(expected);
}

test.each([
  ...ENCODING_NAMES.filter((name) => ENCODINGS[name].family !== 'single-byte'),
  'windows-1253' as const,
])('any window of %s agrees with reading from the start', (encoding) =>
  fc.assert(
    fc.asyncProperty(
      damagedBytes(encoding),
      fc.nat(),
      fc.integer({ min: 1, max: 20 }),
      async (bytes, at, length) => {
        const offset = at % (bytes.length + 1);
        await expectAgreement(bytes, encoding, offset, length);
        const character = await describeCharacterAt(memorySource(bytes), encoding, offset);
        expect(character === null).toBe(offset === bytes.length);
        if (!character) return;
        expect(character.offset).toBeLessThanOrEqual(offset);
        expect(character.offset + character.length).toBeGreaterThan(offset);
      },
    ),
  ),
);

test.each([
  ['gbk', '春眠不觉晓，处处闻啼鸟。'],
  ['gb18030', '夜来风雨声😀花落知多少。'],
  ['euc-jp', '古池や蛙飛び込む水の音'],
  ['euc-kr', '나랏말싸미중국에달아'],
] as const)('a jump into %s with no ASCII within reach stays in step', async (encoding, line) => {
  const bytes = tryEncode(`x${line.repeat(30_000)}`, encoding)!;
  for (const offset of [500_000, 500_001, 524_287]) await expectAgreement(bytes, encoding, offset, 16);
});

test('the shift state of ISO-2022-JP is found far back', async () => {
  await expectAgreement(
    tryEncode(`ab${'日本語'.repeat(20_000)}`, 'iso-2022-jp')!,
    'iso-2022-jp',
    100_000,
    16,
  );
});
