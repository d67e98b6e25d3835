import { createHash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cook, textOf } from '../../support/recipes';
import { SENTENCES } from '../../support/sentences';
import { noise } from '../../support/streams';
import { hexplain } from '../../support/tools';
import { findingsIn, GZIP, LETTER, misread, NO_PYTHON, python, solved, TOKEN } from './support';

const BASE64 = GZIP.toString('base64');

describe('wrapped values', () => {
  test.each([
    [`{"result":{"pdf":"${BASE64.replaceAll('/', '\\/')}"}}`, 'result.pdf'],
    [JSON.stringify({ body: JSON.stringify({ file: BASE64 }) }), 'body/file'],
    [`<a><b>\n  ${BASE64.slice(0, 60)}\n  ${BASE64.slice(60)}\n</b></a>`, 'a/b'],
    [`INSERT [dbo].[T] ([Doc]) VALUES (0x${GZIP.toString('hex')})`, 'dbo.T[0].Doc'],
    [`https://a.example/?q=${encodeURIComponent(BASE64)}&r=1`, 'q'],
    [`12:00 sent data=${BASE64} in 3 ms\n`, 'data'],
    [`${'an ordinary line\n'.repeat(100_000)}12:00 sent ${BASE64}\n`, 'run'],
  ])('case %# is named, and its fix gives the content', async (text, part) => {
    const [finding, ...others] = await findingsIn(text);
    expect([finding, others]).toMatchObject([{ kind: 'wrapped-value', part }, []]);
    expect(await textOf(finding.fix, text)).toBe(LETTER);
    expect((await solved(text)).toString()).toBe(text);
  });

  test('raw deflate and tokens are seen', async () => {
    const text = JSON.stringify({
      saml: deflateRawSync(Object.values(SENTENCES).flat().join(' ')).toString('base64'),
      auth: `Bearer ${TOKEN}`,
    });
    expect((await findingsIn(text)).map(({ fix }) => fix)).toEqual([
      'part saml | from-base64 | inflate',
      'part auth | part payload',
    ]);
  });

  test('many alike are one finding', async () => {
    const findings = await findingsIn(JSON.stringify(Array(30).fill({ file: BASE64 })));
    expect(findings).toMatchObject([{ count: 30, part: '[0].file' }]);
  });

  test('hashes, ids, keys and signatures raise none', async () => {
    const records = Array.from({ length: 200 }, (_, seed) => ({
      sha: createHash('sha256').update(`${seed}`).digest('hex'),
      owner: { Id: Buffer.from(`user number ${seed}`).toString('base64') },
      node_id: Buffer.from(`04:User${seed}00000`).toString('base64'),
      ...Object.fromEntries(
        [16, 32, 64, 256].map((size) => [
          `k${size}`,
          noise(size + 9, seed)
            .subarray(9)
            .toString('base64'),
        ]),
      ),
    }));
    expect(await findingsIn(JSON.stringify(records))).toEqual([]);
  });
});

describe('garbled values', () => {
  test.each([
    ['{"name":"Ren\\u00c3\\u00a9e"}', '{"name":"Ren\\u00e9e"}'],
    [
      '{"a":"Zoë \\/", "b":"M\\u00C3\\u00BCller\\u0021","StraÃŸe":1.50}',
      '{"a":"Zoë \\/", "b":"M\\u00FCller\\u0021","Straße":1.50}',
    ],
    [
      '[{"n":"Jos\\u00c3\\u00a9"}, ..., "Mu\\u00c3\\u00b1oz", "Fran\\u00c3',
      '[{"n":"Jos\\u00e9"}, ..., "Mu\\u00f1oz", "Fran\\u00c3',
    ],
    [
      '<p title="K&#xC3;&#xB6;ln">&eacute;t&eacute; &amp; Caf&Atilde;&copy;</p>',
      '<p title="K&#xF6;ln">&eacute;t&eacute; &amp; Caf&eacute;</p>',
    ],
    [
      '<StraÃŸe><!-- grÃ¶ÃŸer -->&lt;K&#195;&#182;ln</StraÃŸe>',
      '<Straße><!-- größer -->&lt;K&#246;ln</Straße>',
    ],
    ['n=Ren%c3%83%c2%a9e+M&c=K%C3%83%C2%B6ln', 'n=Ren%c3%a9e+M&c=K%C3%B6ln'],
    [
      "INSERT INTO t VALUES (E'Jos\\303\\203\\302\\251 M', 'C:\\', 'KÃ¶ln');",
      "INSERT INTO t VALUES (E'Jos\\303\\251 M', 'C:\\', 'Köln');",
    ],
    [
      "object F: TF\n  Hint = 'Caf'#195#169' cr'#195#168'me'\nend\n",
      "object F: TF\n  Hint = 'Caf'#233' cr'#232'me'\nend\n",
    ],
  ])('%s', async (text, expected) => {
    expect((await solved(text)).toString()).toBe(expected);
  });

  test('a column is evidence for its short cells, and is named', async () => {
    const names = ['Иванов Пётр', 'Ян', 'Сидорова Анна', 'Ли', 'Кузнецов Олег'];
    const towns = ['Köln', 'München', 'Zürich', 'Göttingen', 'Düren'];
    const table = (cells: string[]) =>
      `name;town\n${cells.map((cell, row) => `${cell};${towns[row]}\n`).join('')}`;
    const garbled = table(
      (await textOf('decode utf-8 | encode windows-1251 | decode windows-1252', names.join())).split(','),
    );
    expect(await findingsIn(garbled)).toMatchObject([{ kind: 'mojibake', part: 'name', count: 5 }]);
    expect((await solved(garbled)).toString()).toBe(table(names));
  });

  test('sound columns in many languages stay', async () => {
    const columns = Object.entries(SENTENCES).map(([language, sentences]) => [
      language,
      sentences.join(' ').split(' '),
    ]);
    const text = JSON.stringify(Object.fromEntries(columns));
    expect((await findingsIn(text)).filter(({ kind }) => kind === 'mojibake')).toEqual([]);
  });

  test('a repair that brings back a backslash is escaped, or left where nothing can be', async () => {
    // Read as Shift_JIS, the bytes E9 5C of "é\\" in Windows-1252 are one character.
    const character = await textOf('decode shift_jis', Buffer.from([0xe9, 0x5c]));
    expect(await textOf('repair-values windows-1252:shift_jis', `["${character}"]`)).toBe('["é\\\\"]');
    const { text, notes } = await cook('repair-values windows-1252:shift_jis', `<a><!--${character}--></a>`);
    expect([text, notes.at(-1).message]).toEqual([
      `<a><!--${character}--></a>`,
      expect.stringContaining('Left 1 value'),
    ]);
  });

  test('a value longer than a window is repaired across its pieces', async () => {
    const escaped = (text: string) =>
      JSON.stringify([text]).replace(
        /[^\0-\x7f]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
    const article = 'Das "größte" Café in Köln\\Zürich.\n'.repeat(9000);
    expect((await solved(escaped(misread(article)))).toString() === escaped(article)).toBe(true);
  });

  describe.skipIf(NO_PYTHON)('Python reads the result as it reads the original', () => {
    const VALUES = [...Object.values(SENTENCES).map(([first]) => first), 'a,"é" <&> it\'s\\\nö'];
    test.each([
      ['json', 'out = json.dumps({"v": values})', 'json.loads(data)["v"]'],
      [
        'csv',
        'f = io.StringIO(); csv.writer(f).writerows([["n", "v"], *enumerate(values)]); out = f.getvalue()',
        '[r["v"] for r in csv.DictReader(io.StringIO(data.decode(), newline=""))]',
      ],
      [
        'xml',
        'r = E.Element("r")\nfor v in values: E.SubElement(r, "v", a=v)\nout = E.tostring(r).decode()',
        '[v.get("a") for v in E.fromstring(data)]',
      ],
      [
        'sqlite3',
        'c.execute("create table t (v)"); c.executemany("insert into t values (?)", zip(values)); out = "\\n".join(c.iterdump())',
        '[v for v, in c.executescript(data.decode()).execute("select v from t")]',
      ],
    ])('%s', async (_, write, read) => {
      const start =
        'import json, csv, io, sqlite3, xml.etree.ElementTree as E\nc = sqlite3.connect(":memory:")\n';
      // One sound value among them keeps the text from being repaired as a whole.
      const garbled = python(
        `${start}values = json.loads(data)\n${write}\nsys.stdout.buffer.write(out.encode())`,
        JSON.stringify([...VALUES.map(misread), 'Zoë']),
      );
      expect(
        JSON.parse(python(`${start}print(json.dumps(${read}))`, await solved(garbled)).toString()),
      ).toEqual([...VALUES, 'Zoë']);
    });
  });
});

describe('a dump with raw blobs', () => {
  const escaped = (bytes: Buffer) =>
    bytes.toString('latin1').replace(/[\\']/g, '\\$&').replaceAll('\0', '\\0').replaceAll('\n', '\\n');
  const BLOBS = [GZIP, noise(3000), Buffer.from('cafÃ©')];
  const dump = (name: string, mark = '_binary ', encoding: BufferEncoding = 'utf8') =>
    Buffer.from(
      `CREATE TABLE \`t\` (\`n\` text, \`b\` blob);\n${BLOBS.map((blob) => `INSERT INTO \`t\` VALUES ('${Buffer.from(name, encoding).toString('latin1')}',${mark}'${escaped(blob)}');\n`).join('')}`,
      'latin1',
    );

  test.each(['_binary ', ''])('marked %j, is repaired around them by solve and by repair', async (mark) => {
    const [garbled, sound] = [dump(misread('Renée Müller'), mark), dump('Renée Müller', mark)];
    expect(await solved(garbled)).toEqual(sound);
    expect(hexplain(['repair'], garbled).stdout).toEqual(sound);
    expect((await cook('part t[1].b', garbled)).bytes).toEqual(BLOBS[1]);
  });

  test('is not taken for damage or for a second encoding', async () => {
    expect(new Set((await findingsIn(dump('Renée'))).map(({ kind }) => kind))).toEqual(
      new Set(['wrapped-value']),
    );
  });

  test('in a code page is never converted', async () => {
    const legacy = dump('Renée à la fête de Noël', '_binary ', 'latin1');
    expect(await solved(legacy)).toEqual(legacy);
    expect(hexplain(['repair'], legacy)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('would destroy'),
    });
  });
});

test('repair works behind escapes, with --chain and --json too', () => {
  const text = '\ufeff{"n":"Ren\\u00c3\\u00a9e"}';
  expect(hexplain(['repair', '--chain', 'utf-8:latin1'], text).text).toBe('{"n":"Ren\\u00e9e"}');
  const report = JSON.parse(hexplain(['repair', '--json'], text).text);
  expect([report.text, hexplain(['run', report.recipe], text).text]).toEqual(
    Array(2).fill('{"n":"Ren\\u00e9e"}'),
  );
});

test('repair keeps the escapes of Java properties', () => {
  const { text } = hexplain(['repair'], 'title=Caf\\u00c3\\u00a9 cr\\u00c3\\u00a8me\n');
  expect(text).toBe('title=Caf\\u00e9 cr\\u00e8me\n');
});
