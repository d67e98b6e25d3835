import { describe, expect, test } from 'vitest';
import { cook, textOf } from '../../support/recipes';
import { hexplain } from '../../support/tools';
import { leavesOf, NO_PYTHON, partsOf, python, SAMPLES } from './support';

describe.each(Object.entries(SAMPLES))('%s', (format, [text, leaves]) => {
  test('is known, and each recipe gives its part', async () => {
    expect(await partsOf(text)).toMatchObject({ format, damage: null });
    expect(await leavesOf(text)).toEqual(leaves);
  });

  test('reads the same in UTF-16, with offsets that count its bytes', async () => {
    const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
    const [narrow] = (await partsOf(text)).parts;
    expect((await partsOf(wide)).parts[0]).toMatchObject({
      offset: 2 + 2 * narrow.offset,
      length: 2 * narrow.length,
    });
    // The sizes of chunks count bytes, so such a body cannot be converted.
    if (format !== 'HTTP message') expect(await leavesOf(wide)).toEqual(leaves);
  });
});

test.each([
  ['```json\n// saved on Monday\n{"a": "x"}\n```\n', [['a', 'x']]],
  [
    'a,b\n1,2\n  \n',
    [
      ['header[0]', 'a'],
      ['header[1]', 'b'],
      ['[0].a', '1'],
      ['[0].b', '2'],
    ],
  ],
])('what surrounds %j is no part and no fault', async (text, leaves) => {
  expect([await leavesOf(text), (await partsOf(text)).damage]).toEqual([leaves, null]);
});

test.each([
  ['1,Anna,9.50\n2,Boris,12\n', '[0][0]'],
  ['"Anna";"1,5"\r\n"Boris";"2,25"\r\n', '[0][0]'],
  ['Anna\t2024-01-31\nBoris\t2024-02-01\n', '[0][0]'],
  ['Anna,anna@example.org\nBoris,b@example.org\n', '[0][0]'],
  ['Anna,1985\nBoris,1990\n', '[0][0]'],
  ['id,name,1\n1,Anna,5\n2,Boris,6\n', 'header[0]'],
  ['country,2019,2020\nPeru,1.5,2.5\nChad,3,4\n', 'header[0]'],
  ['country,1/22/20\nPeru,0\nChad,3\n', 'header[0]'],
  ['0,1,2\n5,6,7\n8,9,10\n', 'header[0]'],
  ['name,city\nAnna,Lima\n', 'header[0]'],
])('the first cell of %j is %s', async (text, name) => expect((await leavesOf(text))[0]![0]).toBe(name));

test.each([
  ['=?utf-8?B?0J/RgNC40A==?=\r\n =?UTF-8?Q?=B2=D0=B5=D1=82?=', 'Привет'],
  ['=?utf-8?B?0J/RgNC40A==?=', '=?utf-8?B?0J/RgNC40A==?='],
])('the subject %j reads as %j', async (written, read) => {
  const leaves = await leavesOf(`MIME-Version: 1.0\r\nSubject: ${written}\r\n\r\n`);
  expect(leaves).toContainEqual(['Subject', read]);
});

test('a second byte that looks like a backslash is no escape', async () => {
  const { bytes } = await cook(
    'decode utf-8 | encode shift_jis',
    '{"表":"日本語の文章を表示する能力と予定表","b":"ソ"}',
  );
  expect(await leavesOf(bytes)).toEqual([
    ['表', '日本語の文章を表示する能力と予定表'],
    ['b', 'ソ'],
  ]);
});

describe.skipIf(NO_PYTHON)('what Python writes', () => {
  const VALUES = ['plain', 'a,"b"', "it's\\", 'two\nlines', '<&> é 😀', ' padded '];
  const written = (script: string) =>
    python(`import json\nvalues = json.loads(data)\n${script}`, JSON.stringify(VALUES));

  test.each([
    ['json', 'print(json.dumps(values, indent=1))'],
    ['csv', 'import csv\ncsv.writer(sys.stdout).writerows([["n", "v"], *enumerate(values)])'],
    [
      'xml',
      'import xml.etree.ElementTree as E\nr = E.Element("r")\nfor v in values: E.SubElement(r, "v").text = v\nsys.stdout.buffer.write(E.tostring(r))',
    ],
    [
      'sqlite3',
      'import sqlite3\nc = sqlite3.connect(":memory:")\nc.execute("create table t (v)")\nc.executemany("insert into t values (?)", zip(values))\nprint("\\n".join(c.iterdump()))',
    ],
    ['urlencode', 'import urllib.parse as U\nprint(U.urlencode({"v": values}, True))'],
  ])('%s', async (_, script) => {
    const leaves = (await leavesOf(written(script))).filter(([name]) => !/^header|\.n$/.test(name));
    expect(leaves.map(([, content]) => content)).toEqual(VALUES);
  });

  test('a mail with long names outside ASCII, and a mail inside it', async () => {
    const name = `${'Отчёт за квартал '.repeat(4)}.bin`;
    const mail = python(
      `from email.message import EmailMessage as M
inner = M(); inner["From"] = "b@example.org"; inner["Subject"] = "Re"; inner.set_content("inside")
m = M(); m["From"] = "a@example.org"; m["Subject"] = data.decode(); m.set_content("text"); m.add_alternative("<p>x</p>", "html")
m.add_attachment(bytes(range(256)), "application", "octet-stream", filename=data.decode()); m.add_attachment(inner, filename="old.eml")
sys.stdout.buffer.write(bytes(m))`,
      name,
    );
    expect(Object.fromEntries(await leavesOf(mail))).toMatchObject({
      Subject: name,
      body: 'text\n',
      'body.html': '<p>x</p>\n',
      'old.eml/body': 'inside\n',
    });
    expect([...(await cook(`part "${name}"`, mail)).bytes]).toEqual([...Array(256).keys()]);
  });

  test('pretty-json indents as json.tool does', async () => {
    const compact = '{"a":[],"b":{},"c":[1,{"d":"x\\"]\\u00e9"},[true,null]],"e":-1.5}';
    const expected = python('import json\nprint(json.dumps(json.loads(data), indent=2))', compact).toString();
    expect((await cook('decode utf-8 | pretty-json', compact, { sizes: [1, 3] })).text).toBe(expected);
  });
});

test('pretty-json keeps every digit, and refuses what is not JSON', async () => {
  expect(await textOf('decode utf-8 | pretty-json', '[12345678901234567890,1.0]\n"é"')).toBe(
    '[\n  12345678901234567890,\n  1.0\n]\n"é"\n',
  );
  for (const [text, offset] of [
    ['["é" 1]', 6],
    ['{a:1}', 1],
    ['[1,]', 3],
    ['[01]', 1],
    ['["a', 3],
  ] as const)
    await expect(cook('decode utf-8 | pretty-json', text)).rejects.toMatchObject({ offset });
});

test.each([
  ['{"a":"x","b":[1,"y', ['a', 'b', 'b[0]', 'b[1]'], 18],
  ['{"n":1}\n{"n":oops}\n{"n":3}\n', ['[0]', '[0].n', '[1]', '[2]', '[2].n'], 13],
  ['<r><a>x</a><b>y</r>', ['r', 'r/a', 'r/b'], 15],
  [
    'a,b\n1,2\n3,4\n5,"x',
    [
      'header',
      'header[0]',
      'header[1]',
      '[0]',
      '[0].a',
      '[0].b',
      '[1]',
      '[1].a',
      '[1].b',
      '[2]',
      '[2].a',
      '[2].b',
    ],
    16,
  ],
  ["INSERT INTO t (a) VALUES ('x", ['t[0]', 't[0].a'], 28],
  ['-----BEGIN KEY-----\nYWJj', ['KEY'], 24],
])('%j gives its parts and the offset of its fault', async (text, names, offset) => {
  const { parts, damage } = await partsOf(text);
  expect([parts.map(({ name }) => name), damage.offset]).toEqual([names, offset]);
});

describe('limits', () => {
  const SMALL_HEAP = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=96' } };

  test.each([
    ['JSON', '['.repeat(200_000) + ']'.repeat(200_000)],
    ['XML', '<a>'.repeat(200_000) + '</a>'.repeat(200_000)],
    ['a Delphi form', 'object A: T\n'.repeat(50_000) + 'end\n'.repeat(50_000)],
  ])('%s is opened 1,000 deep, in a small heap', (_, text) => {
    const { text: listed, stderr, status } = hexplain(['parts'], text, SMALL_HEAP);
    expect(stderr).toContain('nested more than 1,000 deep');
    expect([status, listed.split('\n').length > 999, listed.split('\n').length < 1003]).toEqual([
      0,
      true,
      true,
    ]);
  });

  test('containers are searched 16 deep', async () => {
    let mail = 'From: a@example.org\nSubject: core\n\ntext';
    for (let depth = 0; depth < 20; depth++)
      mail = `From: a@example.org\nContent-Type: message/rfc822\n\n${mail}`;
    const { parts, notes } = await partsOf(mail);
    expect(notes).toEqual(['Not opened: it lies inside 16 containers.']);
    expect(parts.at(-1).name.split('/')).toHaveLength(17);
  });

  test('a branch too large to keep is read again, in a small heap', () => {
    const text = JSON.stringify({ outer: { many: Array.from({ length: 400_000 }, (_, index) => index) } });
    expect(hexplain(['run', 'part outer.many[399999]'], text, SMALL_HEAP)).toMatchObject({
      text: '399999',
      status: 0,
    });
  });
});

test('on a terminal names and values stay text, and a fault comes after the parts', () => {
  const text = '{"\\u001b[2J\\n":"\\u009b\\u202e","b":';
  expect(hexplain(['parts'], text)).toMatchObject({
    text: '16  12  string      ␛[2J␊  <U+009B><U+202E>\n',
    status: 1,
  });
  const { text: line } = hexplain(['parts', '--json'], text);
  expect(line).toMatch(/^[ -~]+\n$/);
  expect(hexplain(['run', JSON.parse(line).recipe], text).text).toBe('\u009b\u202e');
});

test('a part that is not there is named', async () => {
  await expect(cook('part b', '{"a":1}')).rejects.toThrow('This JSON has no part called "b".');
});
