// Each quick look beside the slow one that it stands for.
import { collect } from '@app/bytes/chunks';
import { Sieve } from '@app/bytes/sieve';
import { memorySource } from '@app/bytes/source';
import { applyChanges } from '@app/bytes/text-changes';
import { InvisibleFinder } from '@app/characters/invisible';
import {
  LOOKALIKE_SIGNS,
  lookalikeLetters,
  TYPOGRAPHY_SIGNS,
  typographyInCode,
} from '@app/characters/lookalikes';
import { SIGN_STARTS, SIGNS, type NotationName } from '@app/characters/notations/signs';
import type { EncodingName } from '@app/encodings/catalogue';
import type { Mistake } from '@app/garbling/chain';
import { LineByLine } from '@app/garbling/line-by-line';
import { segmentsOf, siftedSegments } from '@app/garbling/line-segments';
import { USUAL_SUSPECTS } from '@app/garbling/likely-mistakes';
import { rewriteLines } from '@app/garbling/rewrite-lines';
import { News } from '@app/garbling/text/news';
import {
  garble,
  isMultiByte,
  isSelfEvident,
  isUtf16,
  undoChain,
  undoSelfEvident,
} from '@app/garbling/undo-chain';
import { parseRules } from '@app/parts/repair/rules';
import { stretchesOf, type Stretch } from '@app/parts/repair/stretches';
import { ValueRepairer } from '@app/parts/repair/value-repairer';
import type { TextDocument } from '@app/parts/text/document';
import { documentOf } from '@app/parts/text/recognise';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, chunkSizes } from '../../support/streams';
import { misread } from '../../support/tables';

const soup = (tokens: string[], maxLength = 30) =>
  fc.array(fc.constantFrom(...tokens), { maxLength, size: 'max' }).map((parts) => parts.join(''));
const isSifted = (patterns: readonly RegExp[], line: string) =>
  new Sieve(patterns).placesIn(Buffer.from(line)).length > 0;
const pages = fc.constantFrom<EncodingName>(...USUAL_SUSPECTS.filter(isSelfEvident).map(({ read }) => read));

test('a sieve finds what its patterns do, across its slices too', () => {
  const patterns = [...Object.values(SIGN_STARTS), ...TYPOGRAPHY_SIGNS, /\0[^\0]/, /\x7f/];
  const any = new RegExp(`(?=${patterns.map(({ source }) => source).join('|')})`, 'g');
  const texts = soup([...'\\%&_xun-0Ad;<U+ \0\x7f“\xa0é\n', 'xn--', '\\u00e9', '.'.repeat(150)], 60);
  fc.assert(
    fc.property(texts, fc.nat(40_000), (part, size) => {
      const bytes = Buffer.alloc(size, `${part}.`);
      const expected = Array.from(`${bytes.toString('latin1')}   `.matchAll(any), ({ index }) => index);
      expect(new Sieve(patterns).placesIn(bytes).join()).toBe(expected.join());
    }),
  );
});

test('the sifted segments are those that have a sign, in long lines too', () =>
  fc.assert(
    fc.property(soup(['é', '\n', '\r\n', 'word ', 'word '.repeat(300), 'я'.repeat(700)]), (text) => {
      const block = Buffer.from(text);
      expect([...siftedSegments(block, new Sieve([/\xc3\xa9/]))]).toEqual(
        [...segmentsOf(block)].filter(({ line }) => line.includes('é')),
      );
    }),
  ));

test.each(Object.keys(SIGNS) as NotationName[])('every sign of %s begins as the sieve expects', (name) =>
  fc.assert(fc.property(fc.stringMatching(SIGNS[name]), (line) => isSifted([SIGN_STARTS[name]], line))),
);

test('every look-alike and every typographic character has a sign', () => {
  let found = 0;
  for (const character of Array.from({ length: 0x2300 }, (_, unit) => String.fromCharCode(unit))) {
    for (const word of [`test${character}`, `${character}test`, `тест${character}`, `${character}λέξη`]) {
      if (lookalikeLetters(word).length > 0) expect(isSifted(LOOKALIKE_SIGNS, word), word).toBe(true);
    }
    if (typographyInCode(`sudo ls ${character}l`).length === 0) continue;
    expect(isSifted(TYPOGRAPHY_SIGNS, character), character).toBe(true);
    found++;
  }
  expect(found).toBe(13);
});

test('every invisible character is found, and a run of NULs once', () => {
  const text = `a${Array.from({ length: 0xd7ff }, (_, unit) => `${String.fromCharCode(unit + 1)}a`).join('')}\ufeff\u{e0041}\0\0\0a\0`;
  const invisible =
    /\0+|[\x01-\x08\x0e-\x1a\x7f\xad\u061c\u200b-\u200f\u2028-\u202e\u2060-\u2064\u2066-\u206f\u3164\ufeff\u{e0041}]/gu;
  const bytes = Buffer.from(text);
  const found: string[] = [];
  new InvisibleFinder().find(bytes, (_, index, length) =>
    found.push(bytes.toString('utf8', index, index + length)),
  );
  expect(found).toEqual(text.match(invisible));
});

test('a line that may be misread UTF-8 has a sign in its bytes', () =>
  fc.assert(
    fc.property(pages, fc.string({ unit: 'grapheme', maxLength: 3 }), (read, text) => {
      const chain = [{ written: 'utf-8', read }] as const;
      const lines = new LineByLine(chain);
      const sieve = new Sieve(lines.byteSigns!);
      const garbled = garble(text, chain);
      const lossy = [...'?\ufffd\x85 '].map((loss) => garbled.slice(0, 1) + loss);
      for (const line of [garbled, ...lossy, 'MarÃa', 'Â', 'itâs', 'Iâve', 'â€', 'ðŸ', 'Å a', 'Ä?']) {
        if (lines.mayChange(line)) expect(sieve.placesIn(Buffer.from(line)), line).not.toEqual([]);
      }
    }),
  ));

test('a line that one page read for another has changed has a sign, in its text and in its bytes', () => {
  const isOfPages = ({ written, read }: Mistake) =>
    written !== 'utf-8' && !isUtf16(written) && !isUtf16(read) && !isMultiByte(read);
  let changed = 0;
  for (const mistake of USUAL_SUSPECTS.filter(isOfPages)) {
    const lines = new LineByLine([mistake]);
    const sieve = new Sieve(lines.byteSigns!);
    for (const character of 'éßőłğяёЇλשعก“…日한') {
      const line = garble(character, [mistake]);
      if (line === character || /^[?\ufffd]/.test(line)) continue;
      changed++;
      expect([line, lines.mayChange(line), sieve.placesIn(Buffer.from(line)).length > 0]).toEqual([
        line,
        true,
        true,
      ]);
    }
  }
  expect(changed).toBeGreaterThan(1000);
});

test.each([
  ['CSV', (text: string) => `a,b\n1,"${text.replaceAll('"', '""')}"\n`],
  ['JSON', (text: string) => JSON.stringify({ a: text }).replace('/', '\\/').replace('¼', '\\u00bc')],
  ['SQL', (text: string) => `INSERT INTO \`t\` VALUES ('${text.replace(/['\\¶]/g, '\\$&')}');\n`],
  ['XML', (text: string) => `<a><b>${text.replaceAll('&', '&amp;').replace('¼', '&#188;')}</b></a>`],
])('%s: a value repaired in one piece is spelled as when repaired spot by spot', (_, write) =>
  fc.assert(
    fc.asyncProperty(soup([...`"'\\/& \n`, 'für', 'Größe', 'привет', 'à\xa0'], 10), async (value) => {
      const text = (await documentOf(memorySource(Buffer.from(write(misread(`Jäger ${value}`)))), 'utf-8'))!;
      const repairer = new ValueRepairer(parseRules('utf-8:windows-1252'));
      const results: string[][] = [];
      for await (const stretches of stretchesOf(text)) {
        for (const stretch of stretches)
          results.push(
            [true, false].map((areJoined) =>
              applyChanges(stretch.raw, repairer.changesIn(stretch, areJoined)),
            ),
          );
      }
      expect(results).toEqual([[results[0]![1], expect.stringContaining('J\xc3\xa4ger')]]);
    }),
  ),
);

test('the quick undoing agrees with the general one', () =>
  fc.assert(
    fc.property(
      fc.array(pages, { minLength: 1, maxLength: 2 }),
      soup([...'aé я中€😀Ã©ß“'], 8),
      (reads, text) => {
        const chain = reads.map((read) => ({ written: 'utf-8', read }) as const);
        for (const line of [text, garble(text, chain)])
          expect(undoSelfEvident(line, chain)).toBe(undoChain(line, chain));
      },
    ),
  ));

test('the kernel stops at the first line with news, or just before it', () => {
  const texts = soup([...'aZ`{@[ éÉяЯßλאกა’、中한ｶ😀🎉\n\n'], 200);
  fc.assert(
    fc.property(texts, fc.nat(40_000), texts, (known, size, rest) => {
      const news = new News();
      const old = Buffer.from(`${known}\n`.repeat(1 + size / (known.length + 1)));
      // Each mark hides the company of the character after it, so it takes a few rounds to know them all.
      while (news.next(old, 0, old.length) >= 0);
      expect(news.lineWithNews(old, 0)).toBe(old.length);
      const text = Buffer.concat([old, Buffer.from(rest)]);
      const start = news.lineWithNews(text, 0);
      const first = news.next(text, 0, text.length);
      if (first < 0) return start === text.length;
      expect(start).toBeLessThanOrEqual(first);
      expect(start).toBeGreaterThanOrEqual(text.lastIndexOf('\n', Math.max(0, first - 68)));
    }),
  );
});

test('lines that the sieve passes over count as they would if they were read', () =>
  fc.assert(
    fc.asyncProperty(
      soup(['plain\n', 'Köln\r\n', `${misread('Größe für')}\n`, 'Ã…\n', 'NÃO\n', 'Ã\n', 'тест ', '\n'], 14),
      chunkSizes,
      async (text, sizes) => {
        const mistakes = [{ written: 'utf-8', read: 'windows-1252' }] as const;
        const slow = new LineByLine(mistakes);
        const repairs = [...segmentsOf(Buffer.from(text))].map((each) => ({
          ...each,
          repair: slow.repair(each.line),
        }));
        const numbers: number[] = [];
        const pieces = chunked(Buffer.from(text), sizes);
        const output = await collect(
          rewriteLines(pieces, new LineByLine(mistakes), (_, number) => numbers.push(number)),
        );
        expect(Buffer.from(output).toString()).toBe(
          repairs.map(({ line, lineEnd, repair }) => (repair?.text ?? line) + lineEnd).join(''),
        );
        expect(numbers).toEqual(repairs.flatMap(({ repair }, index) => (repair ? index + 1 : [])));
      },
    ),
  ));

const SQL = [
  '(1,',
  "'é'",
  "'ü'",
  "'a;b),('",
  "'it''s'",
  "'\\''",
  "E'\\'ü'",
  '-- ü\n',
  '-1',
  '),',
  ');\n',
  '"ü"',
];
const insert = (table: string) => [
  `INSERT INTO ${table} VALUES `,
  `INSERT INTO ${table} VALUES (1,'ü'),(2,'a');\n`,
];
const DOCUMENTS = {
  CSV: ['a,b\n1,2\n', ['é', 'ü', ',', '"', '""', ' ', '\n', '\r\n', '1,"ü\n,"\n', '1,ü\n']],
  TSV: ['a\tb\n1\t2\n', ['é', 'ü', '\t', '"', '""', '\n', '1\t"ü"\n', '1\tü\n']],
  'JSON Lines': [
    '{"a":1}\n{"a":2}\n',
    ['{"a":"é"}\n', '{"a":["ü\\"}",{"b":1}]}\n', '// ü "\n', '{"a":"ü\n', '[[[[["ü"]]]]]\n'],
  ],
  JSON: ['[{"a":1},', ['{"a":"é"},', '{"a":"ü]"},\n ', '"ü",', '[{"b":"\\\\"},{"c":"é"}],', '/* é */']],
  MySQL: ['INSERT INTO `t` VALUES (0);\n', [...SQL, ...insert('`t`')]],
  PostgreSQL: [
    '-- PostgreSQL database dump\n',
    [...SQL, ...insert('t'), 'COPY t (a) FROM stdin;\n', 'ü\tü\n', 'é\n', '\\.\n'],
  ],
} satisfies Record<string, [string, string[]]>;

test.each(Object.entries(DOCUMENTS))(
  '%s: passing over records loses no wanted value',
  async (_, [head, tokens]) => {
    const syntax = (await documentOf(memorySource(Buffer.from(head)), 'utf-8'))!;
    let passed = 0;
    async function wanted(text: TextDocument) {
      const found: Stretch[] = [];
      for await (const stretches of stretchesOf(text)) found.push(...stretches);
      passed += found.filter(({ isUnread }) => isUnread).length;
      return found
        .filter(({ raw }) => raw.includes('\xc3\xa9'))
        .map(({ offset, raw, column }) =>
          column ? [offset, raw, column] : offset + raw.indexOf('\xc3\xa9'),
        );
    }
    await fc.assert(
      fc.asyncProperty(soup(tokens, 60), async (body) => {
        const text = { ...syntax, source: memorySource(Buffer.from(head + body)) };
        expect(await wanted({ ...text, sieve: new Sieve([/\xc3\xa9/]) })).toEqual(await wanted(text));
      }),
    );
    expect(passed).toBeGreaterThan(30);
  },
);
