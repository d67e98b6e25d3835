import { ENCODING_NAMES, ENCODINGS, impliesBom } from '@app/encodings/catalogue';
import { decodeLoosely, tryDecode, tryEncode } from '@app/encodings/strings';
import { MIN_TUNED_SIZE } from '@app/encodings/tuned/loops';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunkSizes, noise } from '../../support/streams';
import { damagedBytes, decode, encode, hexOf, texts } from './support';

test.each(ENCODING_NAMES)('%s decodes the same for any chunking, and fails at the first fault', (encoding) =>
  fc.assert(
    fc.asyncProperty(damagedBytes(encoding), chunkSizes, async (bytes, sizes) => {
      const whole = await decode(bytes, encoding, 'replace');
      expect(await decode(bytes, encoding, 'replace', sizes)).toEqual(whole);
      expect(decodeLoosely(bytes, encoding).text).toBe(whole.text);
      const stop = await decode(bytes, encoding, 'fail', sizes).catch((error) => error);
      expect(stop.offset).toBe(whole.faults[0]?.offset);
    }),
  ),
);

test.each(ENCODING_NAMES)('%s encodes the same for any chunking, and reads back what it wrote', (encoding) =>
  fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const whole = await encode([text], encoding, 'replace');
      expect(hexOf(await encode([...text], encoding, 'replace'))).toBe(hexOf(whole));
      const kept = [...text].filter((character) => tryEncode(character, encoding)).join('');
      expect(tryDecode(await encode([kept], encoding), encoding)).toBe(kept);
    }),
  ),
);

const TUNED = ENCODING_NAMES.filter((name) => ENCODINGS[name].family !== 'single-byte' && !impliesBom(name));
const anyTuned = fc.constantFrom(...TUNED, 'utf-16', 'windows-1253', 'ascii', 'cp864', 'cp037');

test('the tuned decoding loops agree with the readers', () =>
  fc.assert(
    fc.asyncProperty(
      anyTuned.chain((encoding) => fc.tuple(fc.constant(encoding), damagedBytes(encoding))),
      async ([encoding, part]) => {
        const pattern = Buffer.concat([part, tryEncode('a run of plain ASCII, long enough', encoding)!]);
        const bytes = Buffer.alloc(2 * MIN_TUNED_SIZE + 7, pattern);
        const simple = await decode(bytes, encoding, 'replace', [1000]);
        expect(await decode(bytes, encoding, 'replace', [MIN_TUNED_SIZE + 1])).toEqual(simple);
      },
    ),
  ));

test('the tuned encoding loop agrees with the writers', () =>
  fc.assert(
    fc.asyncProperty(anyTuned, texts, async (encoding, part) => {
      const pieces = Array<string>(150).fill(`${part}a run of plain ASCII, 100% long`);
      expect(hexOf(await encode([pieces.join('')], encoding, 'replace'))).toBe(
        hexOf(await encode(pieces, encoding, 'replace')),
      );
    }),
  ));

/** Long enough for the largest batch, with every order of lengths in a vector, and a rare stop. */
function mixedText(characters: string, rare: string) {
  const list = [...characters];
  return Array.from(noise(40_000), (byte, index) =>
    index % 9973 === 0 ? rare : list[byte % list.length],
  ).join('');
}

test.each([
  ['windows-1251', 'aяЖ ё', '—'],
  ['windows-1251', 'a\0\x7f«№я', '😀'],
  ['windows-1252', `é${'plain '.repeat(30)}`, 'Ж'],
  ['cp037', 'aZ\0é', '€'],
  ['utf-16le', 'a\x7f\x80\u07ff', '😀'],
  ['utf-16le', '\0a\x80я\u07ff\u0800日\ud7ff\ue000\ufffe', '\uffff'],
  ['utf-16be', 'a\x80я\u0800日\uffff', '😀'],
  ['gb18030', 'aя日本', '😀'],
] as const)(
  'the tuned loops agree with the simple ones on long mixed text in %s',
  async (encoding, common, rare) => {
    const text = mixedText(common, rare);
    const bytes = await encode(text.match(/.{1,500}/gsu)!, encoding, 'replace');
    expect(hexOf(await encode([text], encoding, 'replace'))).toBe(hexOf(bytes));
    expect(await decode(bytes, encoding, 'fail', [bytes.length])).toEqual(
      await decode(bytes, encoding, 'fail', [1000]),
    );
  },
);
