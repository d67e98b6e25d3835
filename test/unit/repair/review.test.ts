import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collect, concatBytes, copyOf } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { changesBetween } from '@app/diagnose/review/changes';
import { listChanges } from '@app/diagnose/review/list';
import { saveReviewed } from '@app/diagnose/review/save';
import { hasPython, python } from '../../support/python';
import { chunked, chunkSizes } from '../../support/streams';

const spool = async (chunks) => memorySource(await collect(chunks));
const encoded = (text, codec) => python('codecs', `data.decode().encode('${codec}')`, text);
const garbled = (text, read = 'cp1252', written = 'utf-8') =>
  python('codecs', `data.decode().encode('${written}').decode('${read}').encode()`, text).toString();

async function reviewOf(content, options = {}) {
  const source = memorySource(Buffer.from(content));
  const review = await listChanges(source, { spool, ...options });
  const { plan } = review;
  return {
    ...review,
    rows: review.groups.map(({ certainty, count, places: [{ line, column, before, after }] }) =>
      [certainty ?? 'lost', `${line}:${column}`, before[1], after[1], count].join(' '),
    ),
    async save(acceptance = {}, format = {}) {
      const parts = [];
      await saveReviewed(
        source,
        { write: async (chunk) => void parts.push(copyOf(chunk)) },
        {
          plan,
          acceptance: { certainties: ['proved', 'guess', 'unsure'], groups: [], changes: [], ...acceptance },
          format: { to: plan.ownEncoding, bom: plan.bom ? 'add' : 'strip', eol: 'keep', ...format },
        },
        spool,
      );
      return Buffer.from(concatBytes(parts));
    },
  };
}

const PEOPLE = 'id;name;city\r\n1;José;Málaga\r\n2;Lee;Köln\n3;José;Besançon\r\n';

describe.skipIf(!hasPython('codecs'))('a reviewed repair', () => {
  test('lists each change with its place, and groups identical ones', async () => {
    const bytes = Buffer.from(`\ufeff${garbled(PEOPLE)}`);
    const { rows, groups } = await reviewOf(bytes);
    expect(rows).toEqual([
      'proved 2:6 Ã© é 2',
      'proved 2:10 Ã¡ á 1',
      'proved 3:8 Ã¶ ö 1',
      'proved 4:14 Ã§ ç 1',
    ]);
    expect(groups[0].places.map(({ offset, length }) => [offset, length])).toEqual([
      [bytes.indexOf('Ã©'), 4],
      [bytes.lastIndexOf('Ã©'), 4],
    ]);
    expect(groups[0].places[1].after).toEqual(['3;Jos', 'é', ';Besançon']);
  });

  test.each([
    ['utf-8', ''],
    ['utf-8', '\ufeff'],
    ['utf-16-le', '\ufeff'],
    ['utf-16-be', '\ufeff'],
    ['utf-32-le', '\ufeff'],
  ])('keeps %s, the BOM %j and mixed line ends', async (codec, bom) => {
    const review = await reviewOf(encoded(bom + garbled(PEOPLE), codec));
    expect(await review.save()).toEqual(encoded(bom + PEOPLE, codec));
  });

  test('leaves out a group, one place of it, or all but one', async () => {
    const { groups, save } = await reviewOf(garbled(PEOPLE));
    const [first, second] = groups[0].places.map(({ id }) => id);
    expect(String(await save({ groups: [first] }))).toBe(PEOPLE.replaceAll('José', 'JosÃ©'));
    expect(String(await save({ changes: [second] }))).toBe(PEOPLE.replace('3;José', '3;JosÃ©'));
    expect(String(await save({ groups: [first], changes: [second] }))).toBe(PEOPLE.replace('José', 'JosÃ©'));
    expect(String(await save({ certainties: [] }))).toBe(garbled(PEOPLE));
  });

  test('puts guesses first, then losses, and keeps words apart where a space was half a letter', async () => {
    const text = `${garbled('Le café est très bon.\n')}Il est allÃ© Ã  la gare.\nMarÃa GarcÃa\nK??ln ${garbled('été')}\n`;
    const { rows, save } = await reviewOf(text);
    expect(rows.slice(0, 4)).toEqual([
      'guess 2:14 Ã  à 1',
      'guess 3:4 Ã í 1',
      'guess 3:11 Ã í 1',
      'lost 4:2 ?? ?? 1',
    ]);
    expect(String(await save({ certainties: ['proved'] }))).toBe(
      'Le café est très bon.\nIl est allé Ã  la gare.\nMarÃa GarcÃa\nK??ln été\n',
    );
  });

  test('keeps the escapes of a document, and takes a change in them for proved', async () => {
    const json = (text) => python('json', 'json.dumps({"a": data.decode(), "b": "x\\ty"}).encode()', text);
    const { groups, save } = await reviewOf(json(garbled('José Muñoz, Köln')));
    expect(groups.map(({ certainty }) => certainty)).toEqual(['proved', 'proved', 'proved']);
    expect(await save()).toEqual(json('José Muñoz, Köln'));
  });

  test('cuts no entity, and joins no lines where a letter ends in a separator', async () => {
    const page = await reviewOf('<html><p>Jos&Atilde;&copy; M&Atilde;&frac14;ller</p></html>');
    expect(page.rows).toEqual([
      'proved 1:13 &Atilde;&copy; &eacute; 1',
      'proved 1:29 &Atilde;&frac14; &uuml; 1',
    ]);
    const recipe = 'decode utf-8 | encode iso-8859-1 | decode shift_jis';
    const { groups } = await reviewOf(garbled('ポイント\nポスト\n', 'latin1', 'cp932'), { recipe });
    expect(groups.map(({ places }) => places[0].after[1])).toEqual(['ポイント', 'ポスト']);
  });

  test('takes misread UTF-16 as a whole', async () => {
    const text = 'Hello wörld, again\r\nsecond line\r\n';
    const { isIndivisible, save } = await reviewOf(garbled(text, 'cp1252', 'utf-16'));
    expect([isIndivisible, String(await save())]).toEqual([true, text]);
    expect((await reviewOf(garbled(text))).isIndivisible).toBe(false);
  });

  test('refuses by name a character that the code page lacks, and has two ways forward', async () => {
    const text = 'Grüße aus Köln und München\nDer Zug fährt nach Wroc&#322;aw, &uuml;ber G&ouml;rlitz\n';
    const { groups, save } = await reviewOf(encoded(text, 'cp1252'), {
      encoding: 'windows-1252',
      recipe: 'decode windows-1252 | from-entities',
    });
    const whole = 'Grüße aus Köln und München\nDer Zug fährt nach Wrocław, über Görlitz\n';
    expect(groups.map(({ lacks }) => lacks)).toEqual([0x142, null, null]);
    for (const format of [{}, { eol: 'crlf' }])
      await expect(save({}, format)).rejects.toThrow(
        'U+0142 (ł), on line 2, cannot be written in Windows-1252',
      );
    expect(await save({}, { to: 'utf-8', bom: 'add' })).toEqual(encoded(whole, 'utf-8-sig'));
    expect(await save({ groups: [groups[0].places[0].id] })).toEqual(
      encoded(whole.replace('ł', '&#322;'), 'cp1252'),
    );
  });

  test('keeps a code that would be written otherwise', async () => {
    // Both ED40 and FA5C are U+7E8A, and an encoder gives only one.
    const around = (middle) =>
      Buffer.concat([Buffer.from('ed40fa5c', 'hex'), middle, Buffer.from('ed40fa5c0a', 'hex')]);
    const options = { encoding: 'shift_jis', recipe: 'decode shift_jis | from-entities' };
    const { save } = await reviewOf(around(Buffer.from('&#26085;')), options);
    expect(await save()).toEqual(around(encoded('日', 'cp932')));
  });

  test('keeps invalid bytes that are left out, or refuses to convert them', async () => {
    const lines = 'Grüße aus Köln\nSchöne Tage in München\nViele Grüße zurück\n';
    const mixed = Buffer.concat([Buffer.from(lines + lines), encoded('Die Straße ist schön\n', 'cp1252')]);
    const { groups, save } = await reviewOf(mixed, { encoding: 'utf-8' });
    expect(String(await save())).toBe(`${lines}${lines}Die Straße ist schön\n`);
    expect(await save({ certainties: [] })).toEqual(mixed);
    await expect(save({ groups: [groups[0].places[0].id] }, { to: 'utf-16' })).rejects.toThrow(
      'Line 7 has bytes',
    );
  });

  const xml = (declared, text = 'José Muñoz, Köln') => `<?xml version="1.0"${declared}?>\n<a>${text}</a>\n`;

  test.each([
    [' encoding="UTF-16"', 'utf-16', {}, ' encoding="UTF-16"', 'utf-16'],
    [' encoding="UTF-16"', 'utf-16', { to: 'utf-8', bom: 'strip' }, ' encoding="UTF-8"', 'utf-8'],
    [' encoding="utf-8"', 'utf-8', { to: 'utf-16le', bom: 'add' }, ' encoding="UTF-16"', 'utf-16'],
    [' encoding="ISO-8859-1"', 'utf-8', {}, ' encoding="UTF-8"', 'utf-8'],
    ['', 'utf-8', { to: 'windows-1252' }, ' encoding="WINDOWS-1252"', 'cp1252'],
  ])(
    'keeps the declaration%s of XML in %s true for %j',
    async (declared, codec, format, expected, target) => {
      const saved = await (await reviewOf(encoded(garbled(xml(declared)), codec))).save({}, format);
      expect(saved).toEqual(encoded(xml(expected), target));
      const parsed = python('xml.etree.ElementTree as T', 'T.fromstring(data).text.encode()', saved);
      expect(String(parsed)).toBe('José Muñoz, Köln');
    },
  );

  test('writes new characters of an ASCII file in the encoding that it declares', async () => {
    const declared = ' encoding="ISO-8859-2"';
    const { save } = await reviewOf(xml(declared, 'Wroc&#322;aw'), {
      recipe: 'decode ascii | from-entities',
    });
    expect(await save()).toEqual(encoded(xml(declared, 'Wrocław'), 'iso8859_2'));
  });

  test('says how many changes it does not list, and makes them too', async () => {
    const text = Array.from({ length: 10_500 }, (_, index) => `café${index} München\n`).join('');
    const recipe = 'decode utf-8 | encode windows-1252 | decode utf-8';
    const { groups, counts, unlisted, save } = await reviewOf(garbled(text), { recipe });
    expect([groups.length, counts.proved, unlisted]).toEqual([10_000, 21_000, 501]);
    expect([groups[1].count, groups[1].places.length]).toEqual([10_500, 1000]);
    expect(groups.at(-1).places[0]).toMatchObject({ line: 9999, column: 4 });
    expect(String(await save({ groups: [groups[1].places[0].id] }))).toBe(text.replaceAll('ü', 'Ã¼'));
  });

  test('finds a change inside a word of any length', async () => {
    const blob = python('base64, random', 'base64.b32encode(random.Random(1).randbytes(100_000))');
    const text = `${blob}é${blob}`;
    const { rows, save } = await reviewOf(garbled(text), {
      recipe: 'decode utf-8 | encode windows-1252 | decode utf-8',
    });
    expect(rows).toEqual(['proved 1:160001 Ã© é 1']);
    expect(String(await save())).toBe(text);
  });

  test('has nothing to list for a sound text, and refuses what is no text', async () => {
    expect(await reviewOf(PEOPLE)).toMatchObject({ groups: [], messages: [] });
    await expect(reviewOf(python('gzip', 'gzip.compress(data)', PEOPLE))).rejects.toThrow(
      'Only the repair of a text',
    );
  });
});

test('the changes between any two texts turn one into the other, wherever chunks end', async () => {
  const piece = fc.constantFrom(...'ab ,\n\\&;é日', '\r\n', '&amp;', '<U+', 'word ');
  const pairs = fc.array(
    fc.oneof(
      { weight: 3, arbitrary: piece.map((each) => [each, each]) },
      fc.tuple(fc.option(piece, { nil: '' }), fc.option(piece, { nil: '' })),
    ),
    { maxLength: 200, size: 'max' },
  );
  await fc.assert(
    fc.asyncProperty(pairs, chunkSizes, async (parts, sizes) => {
      const [before, after] = [0, 1].map((side) => Buffer.from(parts.map((pair) => pair[side]).join('')));
      let [result, end, last] = ['', 0, -1];
      for await (const batch of changesBetween(chunked(before, sizes), chunked(after, sizes), () => false)) {
        for (const change of batch) {
          expect(change.index).toBeGreaterThan(last);
          result += before.toString('latin1', end, change.index) + change.after;
          [last, end] = [change.index, change.index + change.before.length];
        }
      }
      expect(result + before.toString('latin1', end)).toBe(after.toString('latin1'));
    }),
  );
});
