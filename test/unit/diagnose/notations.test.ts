import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource, readBytes } from '@app/bytes/source';
import { SURE, toFinding, type ExaminedText } from '@app/diagnose/explanation';
import { explain } from '@app/diagnose/inspect';
import { escapedText } from '@app/diagnose/notations';
import { solve } from '@app/diagnose/solve';
import { spool, textOf } from '../../support/recipes';

// The samples are model-written.
const raw = String.raw;

async function findingsOf(input: string | Buffer) {
  const detector = (data) => data.scan && escapedText(data as ExaminedText);
  const { explanations } = await explain(memorySource(Buffer.from(input)), {}, [detector]);
  return explanations.map((each) => ({
    ...toFinding(each),
    isSure: each.fix?.safety !== 'choice' && (each.cause?.confidence ?? 0) >= SURE,
  }));
}

async function solved(input: string) {
  const { result } = await solve(memorySource(Buffer.from(input)), { spool });
  return Buffer.from(await readBytes(result, 0, result.size)).toString();
}

const manual = (line: string) => `${'This line of the manual is plain.\n'.repeat(30)}${line}\n`;
const log = (line: string) => `${'12:00:01 INFO called find(id=3)\n'.repeat(30)}12:00:02 WARN ${line}\n`;

test.each([
  [raw`no user Zo\u00eb here`, 'no user Zoë here'],
  [raw`C:\tools\bin\r\xc3\xa9.txt`, raw`C:\tools\bin\ré.txt`],
  [raw`no file M\xfcller.txt here`, 'no file Müller.txt here'],
  [raw`no file \xcf\xee\xf1\xfb\xeb\xea\xe0.txt here`, 'no file Посылка.txt here'],
  [raw`no file M\udcfcller.txt here`, 'no file Müller.txt here'],
  [raw`It costs 10\xa0000 euros`, 'It costs 10\xa0000 euros'],
  [raw`Itâ\x80\x99s late`, 'Itâ\x80\x99s late'],
  [`$ git status\n\tmodified:   "caf\\303\\251.md"\n`, `$ git status\n\tmodified:   "café.md"\n`],
  [raw`\u1055?\u1088?\u1080?\u1074?\u1077?\u1090? all`, 'Привет all'],
  [raw`Is it \u6771\u4eac\u9053?`, 'Is it 東京道?'],
  [raw`cr\'e8me br\'fbl\'e9e`, 'crème brûlée'],
  ['GET /find?q=%EF%EE%F1%FB%EB%EA%E0 HTTP/1.1', 'GET /find?q=посылка HTTP/1.1'],
  ['Traceback (most recent call last):\n  File "a.py"\n    open(name)\nOSError: Zo<U+00EB>', /OSError: Zoë$/],
  [log('no Tom &amp; Jerry'), log('no Tom & Jerry')],
  [manual(raw`Thanks to Zo\u00eb.`), manual('Thanks to Zoë.')],
])('is sure of %j', async (text, expected) => {
  const [finding] = await findingsOf(text);
  expect(finding).toMatchObject({ kind: 'escaped-text', isSure: true });
  expect(await textOf(finding!.fix!, text)).toEqual(
    typeof expected === 'string' ? expected : expect.stringMatching(expected),
  );
});

test.each([
  raw`name=Zo\u00eb`,
  raw`name: "Zo\u00eb"`,
  raw`print("caf\xc3\xa9")`,
  'id,name\n1,Zo&euml;\n',
  `INSERT INTO t VALUES ('Zo&euml;');`,
  '127.0.0.1 xn--bcher-kva.example',
  ' * Returns &lt;0 on failure.',
  raw`12:00:01 INFO body={"name":"Zo\u00eb"}`,
  raw`'ascii' codec can't encode character '\xe9' in position 3`,
  `${'SET a = 1;\n'.repeat(3)}ERROR 1366: Incorrect string value: '\\xC5\\x82'`,
  'Write &amp; for an ampersand',
  raw`bad key \xf2<-\xa28{\xbeM\x9a\xcf given`,
  raw`unit systemd\x2dfsck failed`,
  raw`no file C:\Users\M\xfcller here`,
  manual('See https://example.org/caf%C3%A9'),
])('only offers to decode %j', async (text) => {
  expect(await findingsOf(text)).toMatchObject([
    { kind: 'escaped-text', isSure: false, fix: expect.any(String) },
  ]);
});

test.each([
  raw`C:\users\x64\new\2024`,
  raw`copy C:\build\x86\101\u1234\xdebug D:\photos\303\251`,
  raw`see bin\x64 and obj\x86 of CORP\u12345`,
  raw`une r\'ef\'erence, d\'abord`,
  raw`got b'\x89PNG\r\n\x1a\n' instead`,
  'Black&Decker-drill Research&Training-plan tile_x0120_y0040 100%effective %date% xn--a',
  'https://example.org/a%20b?to=https%3A%2F%2Fx%2Fcaf%25C3%25A9&copy=1',
  raw`{"name": "Zo\u00eb\u200b"}`,
  '<p>Zo&euml;</p>',
  raw`{\rtf1\ansi caf\'e9}`,
  'const a = 1;\nconst b = "Zo\\u00eb";\nconst c = 3;\n',
  `# Title\n${manual('Zo&euml;')}`,
])('says nothing of %j', async (text) => {
  expect(await findingsOf(text)).toEqual([]);
});

test.each([
  ['Zo&amp;euml; &amp;amp; Tom', 'Zoë & Tom'],
  ['It&acirc;&euro;&trade;s late', 'It’s late'],
  ['see https://example.org/Ren%25C3%2583%25C2%25A9e now', 'see https://example.org/Renée now'],
  ['JosÃ© is in K<U+00F6>ln with Zo&euml;', 'José is in Köln with Zoë'],
  ['&lt;p&gt;Zo&amp;euml;&lt;/p&gt;', '<p>Zo&euml;</p>'],
])('solve undoes the layers of %j, and no more', async (text, expected) => {
  expect(await solved(text)).toBe(expected);
});

test('a value cut inside a character gives the rest, says so, and is not then read in a code page', async () => {
  const error = (value: string) =>
    `ERROR 1366 (HY000): Incorrect string value: '${value}...' for column \`a\`.\`b\``;
  const text = error(raw`\xF0\x9F\x98\x80\xF0\x9F`);
  const [escaped, cut] = await findingsOf(text);
  expect(cut).toMatchObject({ kind: 'truncated-character', offset: 61, length: 8 });
  expect(escaped!.isSure).toBe(true);
  expect(await textOf(escaped!.fix!, text)).toBe(error(raw`😀\xF0\x9F`));
  expect(await findingsOf(error(raw`😀\xF0\x9F`))).toMatchObject([{ kind: 'truncated-character' }]);
});

test.each([
  ['see https://example.org/%C3%A9a%E2%80%8Bb', 'invisible-characters', 31, 'U+200B'],
  ['no column <U+FEFF>name', 'bom', 10, 'U+FEFF'],
  [raw`Dear Ren\u00c3\u00a9e, thanks`, 'mojibake', 8, 'garbled'],
  ['go to xn--80ak6aa92e.com', 'lookalike-characters', 6, 'only looks Latin'],
])('finds what %j hides', async (text, kind, offset, words) => {
  expect(await findingsOf(text)).toMatchObject([
    { kind: 'escaped-text', isSure: kind !== 'lookalike-characters' },
    { kind, offset, message: expect.stringContaining(words) },
  ]);
});

test('places count in the bytes of the source, also far into it', async () => {
  const wide = Buffer.from('\ufeffé Zo&euml; &amp; Tom', 'utf16le');
  expect(await findingsOf(wide)).toMatchObject([{ count: 2, offset: 10, length: 12 }]);
  const far = `${'a\n'.repeat(32766)}Zo&euml;`;
  expect(await findingsOf(far)).toMatchObject([{ count: 1, offset: 65534, length: 6 }]);
});

test('every fix runs, and no message holds a control', () => {
  const scraps =
    raw`\xc3 \xa9 \x9b \303 \251 \u202e \ud83d \udce9 \'e9 \u233? %C3 %9B %u2028 &#10; &amp; <U+0085>
    _x000D_ &AOk- xn--9ca C:\a ... ' word é`.split(/\s+/);
  return fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...scraps, ' ', '\n') }), async (text) => {
      for (const { message, fix } of await findingsOf(text)) {
        expect(message).not.toMatch(/[\p{Cc}\p{Bidi_Control}\u2028]/u);
        if (fix) expect(await textOf(fix, text)).not.toBe(text);
      }
    }),
  );
});
