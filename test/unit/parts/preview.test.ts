import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { endOf } from '@app/bytes/places';
import { memorySource } from '@app/bytes/source';
import { rulesOfFix } from '@app/diagnose/garbled-text/rules-of-fix';
import { markFaults } from '@app/parts/preview/cell-faults';
import { layoutOf } from '@app/parts/preview/layout';
import { pictureSizeOf } from '@app/parts/preview/picture-size';
import { faultIn, indexRows } from '@app/parts/preview/row-index';
import { foldAt, headingsOf, rowsAround } from '@app/parts/preview/rows';
import { firstCheckpoint, OUTERMOST, type Layout } from '@app/parts/preview/types';
import { walk } from '@app/parts/preview/walk';
import { ValueRepairer } from '@app/parts/repair/value-repairer';
import { hasTool, run } from '../../support/tools';
import { findingsIn, misread, NO_PYTHON, python } from './support';

/** Indexes a document, and reads all its rows block by block, as the window does. */
async function previewOf(input: string | Uint8Array, encoding = 'utf-8', given?: Layout) {
  const source = memorySource(Buffer.from(input));
  const layout = given ?? (await layoutOf(source, encoding));
  const entries = [firstCheckpoint(layout)];
  const { total, fault } = await indexRows(source, layout, entries[0], (entry) => entries.push(entry));
  const rows = [];
  for (let offset = layout.start; rows.length < total; offset = endOf(rows.at(-1))) {
    const from = entries.findLast((entry) => entry.offset <= offset);
    rows.push(...(await rowsAround(source, layout, from, offset)).filter((row) => row.offset >= offset));
  }
  return { source, layout, entries, rows, fault };
}

const cellsOf = (rows) => rows.map(({ pieces }) => pieces.map(({ text }) => text));

const linesOf = (rows) =>
  rows.map(
    ({ depth, pieces }) =>
      '  '.repeat(depth) + pieces.map(({ text }) => (text === ':' ? ': ' : text)).join(''),
  );

const indented = async (input, encoding?) => linesOf((await previewOf(input, encoding)).rows);

/** `row:column` and the fault of each marked cell. */
async function faultsOf(input: string | Uint8Array) {
  const { source, layout, rows } = await previewOf(input);
  const fix = (await findingsIn(input)).find(({ kind }) => kind === 'mojibake')?.fix;
  const headings = await headingsOf(source, layout);
  const garbling = fix ? { repairer: new ValueRepairer(rulesOfFix(fix)), isExact: true, headings } : null;
  for (const row of rows) markFaults(row, layout, garbling);
  return Object.fromEntries(
    rows.flatMap(({ number, pieces }) =>
      pieces.flatMap(({ fault }, at) => (fault ? [[`${number}:${at}`, fault]] : [])),
    ),
  );
}

const manyRows = (count: number) =>
  `id,note,city\n${Array.from({ length: count }, (_, id) => `${id + 1},"one, ""two""\n${id},three",Köln\r\n`).join('')}`;

describe('a table', () => {
  test.skipIf(NO_PYTHON).each([',', ';', '\t'])(
    'has the cells that Python wrote with %j',
    async (separator) => {
      const cell = fc.string({ unit: fc.constantFrom(...'ab é"\n\r,;\t😀'), maxLength: 8 });
      const body = fc.sample(fc.tuple(cell, cell, cell), 1000);
      const table = [['id', 'a', 'b'], ...Array(200).fill(['1', 'x', 'y']), ...body];
      const script = `import csv, json\ncsv.writer(sys.stdout, delimiter=${JSON.stringify(separator)}).writerows(json.loads(data))`;
      const { rows, entries } = await previewOf(python(script, JSON.stringify(table)));
      expect(entries.length).toBeGreaterThan(1);
      expect(cellsOf(rows)).toEqual(table);
      expect(rows.map(({ number }) => number)).toEqual([...table.keys()]);
    },
  );

  test.skipIf(!hasTool('iconv')).each([
    ['utf-16', 'UTF-16', 'Ċ😀∬'],
    ['utf-16be', 'UTF-16BE', 'Ċ😀∬'],
    ['utf-32le', 'UTF-32LE', 'Ċ😀∬'],
    ['utf-7', 'UTF-7', 'é😀'],
    ['shift_jis', 'CP932', 'ソ表'],
    ['iso-2022-jp', 'ISO-2022-JP', 'あがせ'],
    ['iso-2022-kr', 'ISO-2022-KR', '가각같'],
    ['johab', 'JOHAB', '‥―∥漢'],
    ['gb18030', 'GB18030', '😀中'],
    ['cp037', 'IBM037', 'é¢'],
    ['windows-1251', 'CP1251', 'Привет'],
  ])('is read in %s', async (encoding, name, word) => {
    const body = Array.from({ length: 2000 }, (_, id) => [`${word}${id}`, `${word};"\n${word}`, word]);
    const text = `a;b;c\n${body.map(([a, b, c]) => `${a};"${b.replace('"', '""')}";${c}\n`).join('')}`;
    const { rows } = await previewOf(run('iconv', ['-f', 'UTF-8', '-t', name], text).stdout, encoding);
    expect(cellsOf(rows)).toEqual([['a', 'b', 'c'], ...body]);
  });

  test('ends its lines with NEL in EBCDIC', async () => {
    const { rows } = await previewOf(Buffer.from('816b8215f16bf215f36bf415', 'hex'), 'cp037');
    expect(cellsOf(rows).join(' ')).toBe('a,b 1,2 3,4');
  });

  test('keeps the half of a UTF-16 character that it ends in', async () => {
    const { rows } = await previewOf(Buffer.from('a,b\n1,2\n3,45', 'utf16le').subarray(0, -1), 'utf-16le');
    expect(cellsOf(rows).at(-1)).toEqual(['3', '4\udc35']);
  });

  test('keeps a title, and text after a closing quote', async () => {
    const { rows, layout } = await previewOf('\ufeffStock\n\nid,item\n1,"5" disk\n\n2,tape\n3,\n');
    expect(layout.table).toEqual({ separator: ',', columns: 2, preamble: 'Stock' });
    expect(cellsOf(rows).join('|')).toBe('id,item|1,"5" disk|2,tape|3,');
  });

  test('is known by its name where its rows are too ragged to tell', async () => {
    const source = memorySource(Buffer.from('a|b,c|d\n1\n2|3\n'));
    expect(await layoutOf(source, 'utf-8', 'a.txt')).toBeNull();
    expect((await layoutOf(source, 'utf-8', 'a.CSV')).table).toMatchObject({ separator: '|', columns: 3 });
  });

  test('passing over a row ends where reading it does', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(',', '\t', '|'),
        fc.string({ unit: fc.constantFrom(...'a ,|\t""\n\r'), size: 'medium' }),
        async (separator, text) => {
          const layout = { format: 'CSV', encoding: 'utf-8', start: 0, table: { separator } };
          const [quick, slow] = [[], []];
          for (const [readFrom, ends] of [
            [Infinity, quick],
            [0, slow],
          ])
            await walk(
              memorySource(Buffer.from(text)),
              layout,
              firstCheckpoint(layout),
              readFrom,
              (step) => !ends.push(endOf(step)),
            );
          expect(quick).toEqual(slow);
        },
      ),
      { numRuns: 500 },
    ));

  test('is read from any place without its index, and then has no numbers and no ragged rows', async () => {
    const { source, layout, rows } = await previewOf(manyRows(3000));
    for (let start = 10_000; start < 10_040; start++) {
      const found = await rowsAround(
        source,
        layout,
        { offset: start, number: null, nesting: OUTERMOST },
        75_000,
      );
      const first = rows.findIndex(({ offset }) => offset === found[0].offset);
      expect(found).toEqual(rows.slice(first, first + found.length).map((row) => ({ ...row, number: null })));
    }
    const unsure = { ...rows[1], number: null, count: 2, pieces: rows[1].pieces.slice(1) };
    markFaults(unsure, layout, null);
    expect(unsure.pieces.map(({ fault }) => fault)).toEqual([undefined, undefined]);
  });

  test('marks invalid bytes, lost characters, ragged rows and an open quote, and nothing else', async () => {
    const sound = '1,Zoë,?\n'.repeat(20);
    const input = Buffer.concat([
      Buffer.from(`id,name,city\n${sound}2,Ren`),
      Buffer.of(0xff),
      Buffer.from('e,K\ufffdln\n3,Al\n4,Bo,Rome,x\n5,Cy,"Oslo\n6,Di,Bern\n'),
    ]);
    expect(await faultsOf(input)).toEqual({
      '21:1': 'It has bytes that are not valid UTF-8.',
      '21:2': 'A character was lost, and U+FFFD stands in its place.',
      '22:2': 'Missing: the row has 2 cells, and the header 3.',
      '23:3': 'An extra cell: the row has 4 cells, and the header 3.',
      '24:2': 'Its quote is never closed, so it takes in all that follows.',
    });
    expect((await previewOf(input)).fault.offset).toBe(input.indexOf('"'));
  });

  test.each([
    [
      'throughout',
      misread('id,name,city\n1,José Muñoz,Lyon\n2,Lee,Orléans\n3,Zoë,Bern\n'),
      ['1:1', '2:2', '3:1'],
    ],
    ['twice', misread(misread('id,name,city\n1,José Muñoz,Lyon\n2,Lee,Orléans\n')), ['1:1', '2:2']],
    [
      'in one column',
      `id,name,city\n1,${misread('José Muñoz')},SÃO PAULO\n2,${misread('Zoë')},Orléans\n3,Renée,Köln\n4,${misread('Søren')},Århus\n`,
      ['1:1', '2:1', '4:1'],
    ],
    ['nowhere', 'id,name,city\n1,JOÃO,SÃO PAULO\n2,Â,½ °C\n3,“Zoë”,Århus\n', []],
  ])('garbled %s has just those cells marked', async (_, text, expected) => {
    const faults = await faultsOf(text);
    expect(Object.keys(faults)).toEqual(expected);
    if (expected.length > 0) expect(faults['1:1']).toContain('José Muñoz');
  });

  test('counts what it leaves out of a huge cell or row', async () => {
    const { rows } = await previewOf(
      `a,b\n${'1,2\n'.repeat(300)}${'é'.repeat(200_000)},z\n${','.repeat(5000)}\n`,
    );
    const [huge, wide] = rows.slice(-2);
    expect(Buffer.byteLength(huge.pieces[0].text) + huge.pieces[0].omitted).toBe(400_000);
    expect([huge.pieces[1].text, wide.count, wide.pieces.length]).toEqual(['z', 5001, 1024]);
  });
});

describe('an outline', () => {
  test.skipIf(NO_PYTHON)('indents JSON as Python does', async () => {
    const text = JSON.stringify([{ a: 1 }, ...fc.sample(fc.jsonValue({ stringUnit: 'grapheme' }), 400)]);
    const dump = (options) =>
      python(`import json\nprint(json.dumps(json.loads(data), ${options}))`, text).toString();
    const expected = dump('indent=2, ensure_ascii=False').trimEnd().split('\n');
    for (const options of ['separators=(",", ":")', 'indent="\\t"'])
      expect(await indented(dump(`${options}, ensure_ascii=False`))).toEqual(expected);
  });

  test.skipIf(NO_PYTHON)('indents XML as Python does', async () => {
    const items =
      '<item id="1" to="a/b"><name>Zoë &amp; co</name><e/><!-- c --><t><u>1</u></t></item>'.repeat(500);
    const script = 'from xml.dom import minidom\nprint(minidom.parseString(data).toprettyxml("  "))';
    const text = `<?xml version="1.0" ?><list>${items}</list>`;
    expect(await indented(text)).toEqual(python(script, text).toString().trimEnd().split('\n'));
  });

  test('shows numbers, escapes, repeated keys and comments as they are stored', async () => {
    expect(
      await indented('{"a":12345678901234567890123,"a":1.10E+400,/* x\n y */"\\u00e9\\/":-0 // z\n}'),
    ).toEqual([
      '{',
      '  "a": 12345678901234567890123,',
      '  "a": 1.10E+400,',
      '  /* x',
      '  y */',
      '  "\\u00e9\\/": -0',
      '  // z',
      '}',
    ]);
  });

  test('knows which HTML tags stay open, and that a script is not markup', async () => {
    expect(
      await indented('<div><br><UL><li>a<li>b</ul><script>\nif (a<b) "</div>"\n</script></p></div>'),
    ).toEqual([
      '<div>',
      '  <br>',
      '  <UL>',
      '    <li>',
      '      a',
      '    <li>',
      '      b',
      '  </ul>',
      '  <script>',
      '    if (a<b) "</div>"',
      '  </script>',
      '  </p>',
      '</div>',
    ]);
  });

  test.each([
    ['{"a":[1,"tw', 11, '    "tw'],
    ['{"a":1 "b":2}', 7, '}'],
    ['{"a":1}\n{"a":[2,\n{"a":3}\n', 25, '}'],
    ['<?xml version="1.0"?><a><b>x</a>', 28, '</a>'],
    ['<?xml version="1.0"?><a><b c="', 30, '  <b c="'],
  ])('shows %j to its end, and has the offset of its fault', async (text, offset, last) => {
    const { source, layout, rows } = await previewOf(text);
    expect((await faultIn(source, layout)).offset).toBe(offset);
    expect(linesOf(rows).at(-1)).toBe(last);
  });

  test.each(['JSON', 'JSON Lines', 'XML', 'HTML'])(
    'drops nothing but spaces from any text read as %s',
    (format) => {
      const signs = [
        ...'{}[]:,"\'\\<>/=#a1é \n',
        '/*',
        '*/',
        '//',
        '<a',
        '</a>',
        '<!--',
        '-->',
        '<![CDATA[',
        ']]>',
        '<script>',
        '</script',
        '<?',
      ];
      return fc.assert(
        fc.asyncProperty(fc.string({ unit: fc.constantFrom(...signs), size: 'medium' }), async (text) => {
          const { rows } = await previewOf(text, 'utf-8', {
            format,
            encoding: 'utf-8',
            start: 0,
            table: null,
          });
          expect(linesOf(rows).join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        }),
        { numRuns: 300 },
      );
    },
  );

  test('a fold ends with its closing row, with or without a leap, or with the data', async () => {
    const text = `{"small":[1],"large":[${'{"a":[1,2]},'.repeat(2500)}0],"cut":[[1`;
    const { source, layout, entries, rows } = await previewOf(text);
    const folded = async (key, leap?) => {
      const row = rows.find(({ pieces }) => pieces[0].text === `"${key}"`);
      const fold = await foldAt(
        source,
        layout,
        entries.findLast(({ offset }) => offset <= row.offset),
        row,
        leap,
      );
      return [text.slice(endOf(fold), endOf(fold) + 5), fold.closer && linesOf([fold.closer])[0]];
    };
    const leap = { after: entries[1].offset, to: entries.at(-1) };
    for (const each of [undefined, leap]) {
      expect(await folded('small', each)).toEqual(['"larg', '  ],']);
      expect(await folded('large', each)).toEqual(['"cut"', '  ],']);
    }
    expect(await folded('cut')).toEqual(['', null]);
  });

  test('finds no fault in sound documents in encodings that hide their signs', async () => {
    for (const text of ['{"é":["😀"]}', '<?xml version="1.0"?><é a="1"><b/>😀</é>']) {
      const bytes = Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);
      const { source, layout, rows } = await previewOf(bytes, 'utf-32le');
      expect(linesOf(rows)).toEqual(await indented(text));
      expect(await faultIn(source, layout)).toBeNull();
    }
  });
});

test.each([
  ['<?xml version="1.0"?>\n<!-- logo -->\n<svg><g/></svg>', 'SVG'],
  ['<!doctype html><p>a', 'HTML'],
  ['{"a":1}\n{"a":2}\n', 'JSON Lines'],
  [`a,b\n${'1,2\n'.repeat(300)}${'1\n'.repeat(300)}`, 'CSV'],
  ['Dear Ada, thank you.\nYours, Charles\n', undefined],
])('text %# is previewed in its format', async (text, format) => {
  expect((await layoutOf(memorySource(Buffer.from(text)), 'utf-8'))?.format).toBe(format);
});

test.each([
  ['PNG', '89504e470d0a1a0a0000000d49484452000001020000000308', [258, 3]],
  ['JPEG', 'ffd8ffe000040000ffc2000b080003010201', [258, 3]],
  ['GIF whose frame is larger than its screen', '474946383961010001000000002c0100000001010300', [258, 3]],
  ['BMP stored from the top', '424d0000000000000000000000002800000002010000fdffffff', [258, 3]],
  ['PNG that is cut short', '89504e470d0a1a0a0000000d494844520000', null],
])('the size of a %s is read from its header', (_, digits, sides) => {
  expect(pictureSizeOf(Buffer.from(digits, 'hex'))).toEqual(sides && { width: sides[0], height: sides[1] });
});
