import { gzipSync } from 'node:zlib';
import { collect, chunksOf } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { formatRecipe } from '@app/steps/recipe';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { cook, spool } from '../../support/recipes';
import { SENTENCES } from '../../support/sentences';
import { chunkSizes, noise } from '../../support/streams';
import { zipOf } from '../../support/zip';

type Part = string | Uint8Array;
const join = (...parts: Part[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const as = (encoding: string, text: string) => iconv.encode(text, encoding);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const misread = (text: string) =>
  Array.from(Buffer.from(text), (byte) =>
    iconv.decode(Buffer.of(byte), 'cp1252').replace('\ufffd', String.fromCharCode(byte)),
  ).join('');
const inTextMode = (bytes: Buffer) =>
  Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');

const findingsOf = async (input: Part) => (await inspect(memorySource(join(input)))).findings;
const kindsOf = async (input: Part) => (await findingsOf(input)).map(({ kind }) => kind);

async function solved(input: Part) {
  const solution = await solve(memorySource(join(input)), { spool });
  const bytes = Buffer.from(await collect(chunksOf(solution.result)));
  return { ...solution, bytes, text: bytes.toString() };
}

const ZIP = zipOf('a.txt', noise(600));
const LOG = 'service started\r\nlistening on 8080\r\n';
const xml = (encoding: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<a>${SENTENCES.german[0]}</a>\n`;
const html = (charset: string) => `<!DOCTYPE html><meta charset="${charset}"><p>${SENTENCES.russian[0]}</p>`;

describe('one cause is one finding, and solve undoes it', () => {
  test.each<[string, Part, string, Part]>([
    ['a soft hyphen inside garbling', misread('María García\n'), 'mojibake', 'María García\n'],
    ['that soft hyphen lost', 'MarÃa GarcÃa, MÃ¡laga', 'mojibake', 'María García, Málaga'],
    ['curly quotes inside garbled code', misread('say("año – 5€");\n'), 'mojibake', 'say("año – 5€");\n'],
    [
      'garbling put in lower case',
      misread('Zürich Besançon Cádiz').toLowerCase(),
      'mojibake',
      'zürich besançon cádiz',
    ],
    [
      'UTF-16 after ASCII',
      join(LOG, utf16('stopped by Zoë\r\n')),
      'mixed-encodings',
      `${LOG}stopped by Zoë\r\n`,
    ],
    [
      'ASCII after UTF-16',
      join(utf16('\ufeffПуск службы\r\n'), LOG),
      'mixed-encodings',
      `Пуск службы\r\n${LOG}`,
    ],
    [
      'the two in turn, with BOMs and a code page',
      join(
        LOG,
        utf16('\ufeff本日上午 ok\r\n'),
        as('cp1252', `${SENTENCES.german[0]}\r\n`),
        utf16('\ufeffdone\r\n'),
      ),
      'mixed-encodings',
      `${LOG}本日上午 ok\r\n${SENTENCES.german[0]}\r\ndone\r\n`,
    ],
    [
      'UTF-16 after no line end',
      join('first step done', utf16('second step\r\n')),
      'mixed-encodings',
      'first step donesecond step\r\n',
    ],
    ['UTF-16 in text mode', inTextMode(utf16(`\ufeff${LOG}`)), 'text-mode-transfer', LOG],
    [
      'the same, big-endian and bare',
      inTextMode(utf16('one 上 line\ntwo lines\n').swap16()),
      'text-mode-transfer',
      'one 上 line\ntwo lines\n',
    ],
    ['a BOM before a file', join('\ufeff', ZIP), 'extra-bytes', ZIP],
    [
      'a UTF-8 column in 1252 rows',
      join(
        ...['Müller', 'Jäger', 'Köhler', 'Weiß'].flatMap((name) => [as('cp1252', `${name};`), 'Zürich\n']),
      ),
      'mixed-encodings',
      'Müller;Zürich\nJäger;Zürich\nKöhler;Zürich\nWeiß;Zürich\n',
    ],
    [
      'a UTF-8 line among EUC-JP',
      join(as('euc-jp', `${SENTENCES.japanese[0]}\n略\n`.repeat(3)), 'ありがとう\n'),
      'mixed-encodings',
      `${`${SENTENCES.japanese[0]}\n略\n`.repeat(3)}ありがとう\n`,
    ],
    ['XML that declares UTF-16', xml('utf-16'), 'wrong-declaration', xml('UTF-8')],
    ['XML in 1252 that declares UTF-8', as('cp1252', xml('utf-8')), 'wrong-declaration', xml('UTF-8')],
    ['HTML that declares a code page', html('windows-1251'), 'wrong-declaration', html('utf-8')],
  ])('%s', async (_, input, kind, result) => {
    expect(await kindsOf(input)).toEqual([kind]);
    const { bytes, recipe, damage } = await solved(input);
    expect([bytes.toString('latin1'), damage]).toEqual([join(result).toString('latin1'), null]);
    expect((await cook(formatRecipe(recipe), input)).bytes).toEqual(bytes);
  });
});

test('solve goes through layers, an encoding and garbling, and corrects the declaration', async () => {
  const garbled = utf16(`\ufeff${misread(xml('utf-16'))}`);
  const { text, recipe } = await solved(gzipSync(garbled).toString('base64'));
  expect(text).toBe(xml('UTF-8'));
  expect(formatRecipe(recipe)).toBe(
    'from-base64 | gunzip | decode utf-16le | declare utf-8 | encode utf-8 | repair-values utf-8:windows-1252 | decode utf-8',
  );
});

test('a file with bytes before it is not called text', async () => {
  expect(await inspect(memorySource(join('\ufeff', ZIP)))).toMatchObject({
    type: 'application/zip',
    encoding: null,
  });
});

describe('a choice is offered, and solve leaves it', () => {
  test.each([
    ['s\u0435rver_name', 'lookalike-characters', 'server_name'],
    ['Поезд в Мoскву', 'lookalike-characters', 'Поезд в Москву'],
    ['tar –xzf “my files.tgz” —verbose', 'lookalike-characters', 'tar -xzf "my files.tgz" --verbose'],
    ['curl –insecure example.org', 'lookalike-characters', 'curl --insecure example.org'],
    ['SELECT\xa0a FROM t WHERE b = ‘x’;', 'lookalike-characters', "SELECT a FROM t WHERE b = 'x';"],
    ['print(“it’s here”)', 'lookalike-characters', 'print("it’s here")'],
    ['docs/re\u0301sume\u0301.pdf', 'decomposed-characters', 'docs/résumé.pdf'],
    ['\u1112\u1161\u11ab\u1100\u1173\u11af.txt', 'decomposed-characters', '한글.txt'],
    [
      '<?xml version="1.0"?><a>one\x0btwo\x01&#x1F;</a>',
      'invisible-characters',
      '<?xml version="1.0"?><a>one two </a>',
    ],
    ['7;םולש 12 םלוע;x', 'visual-order', '7;עולם 12 שלום;x'],
    [
      'INSERT t VALUES (N\'<?xml version="1.0" encoding="UTF-8"?><a/>\')',
      'wrong-declaration',
      'INSERT t VALUES (N\'<?xml version="1.0"?><a/>\')',
    ],
  ])('%s', async (input, kind, chosen) => {
    const findings = await findingsOf(input);
    expect(findings).toMatchObject([{ kind, safety: 'choice' }]);
    expect((await cook(findings[0].fix!, input)).text).toBe(chosen);
    expect(await solved(input)).toMatchObject({ text: input, left: [{ kind }] });
  });
});

test.each<[string, Part]>(
  [
    ...[
      '啊啊啊啊啊啊',
      'FAJÃ DE BAIXO',
      'x² + dx²y² = x²(dy² + 1)',
      'let a=b??c',
      'return user.name??guest;',
    ],
    ...[
      'She said “wait” – and left.',
      'log("He said “hi” – twice"); // it’s fine',
      'PDFфайл, 5 μm, \\nПривет',
    ],
    ...[
      SENTENCES.hebrew[0],
      xml('utf-8'),
      '<?xml version="1.0" encoding="ISO-8859-1"?><a/>',
      'page\x0cbreak',
    ],
  ].map((text) => [text, text]),
)('%s is sound', async (_, input) => {
  expect(await kindsOf(input)).toEqual([]);
  expect(await solved(input)).toMatchObject({ bytes: join(input), recipe: [] });
});

test.each([
  ['euc-jp', `${SENTENCES.japanese[0]}\n<p>import //略</p>\n${SENTENCES.japanese[0]}\n`],
  ['utf-16le', '本日上午\n我们上山\nTest 上上\n'],
  ['windows-1251', `${SENTENCES.russian[0]}\nЕё\n`],
])('sound %s is not taken for two encodings', async (encoding, text) => {
  expect(await inspect(memorySource(as(encoding, text)))).toMatchObject({ encoding, findings: [] });
});

test('a fix waits where it could destroy the evidence of a cause', async () => {
  const findings = await findingsOf(`${misread('María García')}\nzero\u200bwidth\r\n`);
  expect(findings.map(({ kind, safety }) => [kind, safety])).toEqual([
    ['mojibake', 'exact'],
    ['invisible-characters', null],
    ['mixed-line-ends', 'choice'],
  ]);
});

test('damage stops solve, and its fix is marked lossy', async () => {
  const { damage, recipe } = await solved(join(`${SENTENCES.russian[0]}\r\n\n`, Buffer.of(0xd0)));
  expect([recipe, damage]).toMatchObject([[], { kind: 'truncated-character', offset: 79, safety: 'lossy' }]);
});

test('a repair says how much it leaves garbled', async () => {
  const rows = Array.from(
    { length: 40 },
    (_, row) => `${row};JosÃ© MÃ¼ller;${row % 4 ? 'KÃ¶ln' : 'ÃƒÆ?Ã?â€šÂ'}`,
  );
  const [finding] = await findingsOf(rows.join('\n'));
  expect(finding.message).toMatch(/\b10 of 80 garbled values still look garbled/);
});

const lines = fc.array(
  fc.constantFrom(
    ...[
      'María García, Málaga',
      'à bientôt, Genève',
      SENTENCES.german[0],
      SENTENCES.french[0],
      'plain words here',
    ],
    ...[
      'pay\u200bment due',
      'my s\u0435rver',
      'ls –la',
      'cafe\u0301 noir',
      '\ufeffid;name',
      'so\xadft “quote”',
    ],
  ),
  { minLength: 1, maxLength: 5 },
);
const texts = fc
  .tuple(lines, fc.array(fc.constantFrom('\n', '\r\n'), { minLength: 2, maxLength: 2 }))
  .map(([all, ends]) => all.map((line, index) => line + ends[index % 2]));
const MISHAPS: ((all: string[]) => Part)[] = [
  (all) => all.join(''),
  (all) => misread(all.join('')),
  (all) => all.map((line, index) => (index % 2 ? line : misread(line))).join(''),
  (all) => utf16(`\ufeff${misread(all.join(''))}`),
  (all) => join(LOG, utf16(all.join(''))),
  (all) => inTextMode(utf16(`\ufeff${all.join('')}`)),
  (all) => join(as('cp1252', `${SENTENCES.french[0]}\n`), all.join('')),
  (all) => gzipSync(misread(all.join(''))).toString('base64'),
];

/** The text with every choice made. */
const choicesAside = (text: string) =>
  text
    .normalize()
    .replace(/[\r\u200b\ufeff\xad]/g, '')
    .replaceAll('\u0435', 'e')
    .replaceAll('–', '-');

test('after any fix that is not lossy, solve reaches the same text', () =>
  fc.assert(
    fc.asyncProperty(texts, fc.constantFrom(...MISHAPS), async (all, mishap) => {
      const input = mishap(all);
      const { text } = await solved(input);
      for (const { fix, safety } of await findingsOf(input)) {
        if (!fix || safety === 'lossy') continue;
        const afterFix = (await solved((await cook(fix, input)).bytes)).text;
        if (safety === 'exact') expect(afterFix, fix).toBe(text);
        // A guess that solve would not make itself is the chosen change.
        else if (safety === 'choice') expect(choicesAside(afterFix), fix).toBe(choicesAside(text));
        else expect([choicesAside(text), choicesAside(all.join(''))]).toContain(choicesAside(afterFix));
      }
    }),
    { numRuns: Number(process.env.HEXPLAIN_RUNS ?? 150) },
  ));

test('the new steps give the same output for any chunking', () =>
  fc.assert(
    fc.asyncProperty(texts, fc.constantFrom(...MISHAPS), chunkSizes, async (all, mishap, sizes) => {
      const input = mishap(all);
      for (const recipe of [
        'decode-appended',
        'decode-mixed 1252 fields',
        'replace-bytes 0D0A 0A',
        'decode utf-8 replace | declare utf-8 | replace-lookalikes | plain-punctuation | remove-xml-controls',
      ]) {
        const outcome = (options) => cook(recipe, input, options).then(({ text }) => text, String);
        expect(await outcome({ sizes }), recipe).toBe(await outcome({}));
      }
    }),
  ));

test('garbling that both the escapes and the document show is one finding', async () => {
  expect(await findingsOf('name=Ren%C3%83%C2%A9e&city=K%C3%83%C2%B6ln')).toMatchObject([
    { kind: 'mojibake', safety: 'exact' },
  ]);
});

test('garbled text that is cut inside a character gets no repair that would stop there', async () => {
  expect(await findingsOf(join('JosÃ© MÃ¼ller war hier ', Buffer.of(0xc3)))).toMatchObject([
    { kind: 'mojibake', fix: null },
    { kind: 'truncated-character', safety: 'lossy' },
  ]);
});
