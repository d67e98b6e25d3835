import { chunksOf, collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { parseChain } from '@app/garbling/chain';
import { LineByLine } from '@app/garbling/line-by-line';
import { repairLine } from '@app/garbling/line/repair-line';
import { suspectFor } from '@app/garbling/likely-mistakes';
import { garble } from '@app/garbling/undo-chain';
import { describe, expect, test } from 'vitest';
import { LAYOUTS, misread, rows, type Row } from '../../support/tables';

const MISTAKE = { written: 'utf-8', read: 'windows-1252' } as const;
const generator = rows();
const ROWS = Array.from({ length: 3000 }, () => generator.next().value);
const spoiled = (row: Row) => (row.id % 10 ? row : { ...row, message: misread(row.message) });

function table(layout: keyof typeof LAYOUTS, records: Row[]) {
  const { head, line } = LAYOUTS[layout];
  return head + records.map(line).join('');
}

async function solved(text: string) {
  const spool = async (chunks: AsyncIterable<Uint8Array>) => memorySource(await collect(chunks));
  const { result, done } = await solve(memorySource(Buffer.from(text)), { spool });
  return { text: Buffer.from(await collect(chunksOf(result))).toString(), done };
}

test.each(Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[])(
  '%s with a tenth of its rows garbled',
  async (layout) => {
    const { text } = await solved(table(layout, ROWS.map(spoiled)));
    expect(text.split('\n')).toEqual(table(layout, ROWS).split('\n'));
  },
);

test('a large table whose one column is garbled throughout gets a rule for it', async () => {
  const people = ['Renée', 'Å', 'José', 'Ö', 'Jürgen'];
  const named = (spell: (name: string) => string) =>
    table(
      'CSV',
      ROWS.map((row) => ({ ...row, language: spell(people[row.id % people.length]!) })),
    );
  const { text, done } = await solved(named(misread));
  expect(JSON.stringify(done[0]!.recipe)).toContain('language=utf-8:windows-1252');
  expect(text === named((name) => name)).toBe(true);
});

describe('one garbled row after megabytes of sound ones', () => {
  const sound = table('CSV', ROWS) + ROWS.map(LAYOUTS.CSV.line).join('').repeat(4);
  async function placesIn(before: string, row: string) {
    const { findings } = await inspect(
      memorySource(Buffer.from(`${before}0,,${row},0\n${sound.slice(-5000)}`)),
    );
    return findings.map(({ kind, offset }) => [kind, offset >= Buffer.byteLength(before)]);
  }

  test.each([
    misread('Die Tür ist geöffnet'),
    misread('Посылка ждёт вас'),
    'impossible de lire le niveau de priorit√©',
    garble('Посылка ждёт вас на почте', [{ written: 'windows-1251', read: 'windows-1252' }]),
  ])('%s', async (row) => expect(await placesIn(sound, row)).toEqual([['mojibake', true]]));

  test('and after more ideographs than the survey has room for', async () => {
    const ideographs = Array.from(
      { length: 3100 },
      (_, index) => `0,,的${String.fromCharCode(0x4e00 + index)}的,0\n`,
    );
    expect(await placesIn(sound + ideographs.join(''), misread('Посылка ждёт вас'))).toEqual([
      ['mojibake', true],
    ]);
  });
});

describe('once a text has proved its chain', () => {
  const lines = new LineByLine([MISTAKE]);
  const taught = [
    ...ROWS.slice(0, 400).map(({ message }) => message),
    'GÅ UT på Å och se',
    '頻繁に酔う人が多い',
  ];
  const repaired = (line: string) => lines.repair(line)?.text ?? line;
  const wrong = taught.filter((line) => repaired(misread(line)) !== line);

  test('garbled lines come out as the judge has them', () => {
    expect(wrong).toEqual([]);
    let recalled = 0;
    for (const { message } of ROWS.slice(400, 700)) {
      const repair = lines.repair(misread(message));
      expect(repair?.text ?? message).toBe(message);
      if (lines.wasRecalled) recalled++;
    }
    expect(recalled).toBeGreaterThan(250);
  });

  test.each([
    'Até AMANHÃ…',
    'zu Fuß“ sagte er',
    'un café\xa0» 12',
    'le café…” dit-il',
    'NESTLÉ® Suisse',
    `NESTLÉ® ${misread('Die Lieferung für Frau Jäger')}`,
    misread(misread('Die Lieferung für Frau Jäger')),
    'le café…” le café…” le thé…” le pâté…”',
    'É© É© É© É© É©',
    'Zákazník píše, že NÃO',
    'MarÃa y JosÃ©',
    misread('\ufeffДоставка'),
  ])('%s is still decided by the judge', (line) => {
    for (let round = 0; round < 3; round++) {
      lines.passOver('é');
      expect(repaired(line)).toBe(repairLine(line, [suspectFor(MISTAKE)])?.text ?? line);
    }
  });
});

test.each([
  ['utf-8:windows-1251', /./],
  ['utf-8:cp850', /./],
  ['windows-1251:windows-1252', /russian|ukrainian/],
  ['windows-1250:windows-1252', /czech|polish/],
  ['gbk:windows-1252', /chinese/],
  ['utf-8:gbk', /chinese|japanese/],
])('after %s, precedents decide most rows, and as the judge would', (name, languages) => {
  const chain = parseChain(name);
  const lines = new LineByLine(chain);
  const suspects = chain.map(suspectFor);
  let [asked, recalled] = [0, 0];
  for (const { id, language, message } of ROWS) {
    const line = id % 3 === 0 && languages.test(language) ? garble(message, chain) : message;
    const result = lines.repair(line)?.text ?? line;
    if (line === message) expect(result).toBe(line);
    if (lines.mayChange(line)) asked++;
    if (!lines.wasRecalled) continue;
    recalled++;
    if (result !== message) expect(result).toBe(repairLine(line, suspects)?.text ?? line);
  }
  expect(recalled / asked).toBeGreaterThan(0.5);
});

test('a large table with several mistakes is repaired without reading its columns apart', async () => {
  const inPage = (text: string) => garble(text, parseChain('windows-1251:windows-1252'));
  const spoil = ({ id, language, message }: Row) =>
    language === 'russian' ? inPage(message) : id % 20 ? misread(message) : misread(misread(message));
  const { text, done } = await solved(
    table(
      'CSV',
      ROWS.map((row) => (row.id % 10 ? row : { ...row, message: spoil(row) })),
    ),
  );
  expect(text.split('\n')).toEqual(table('CSV', ROWS).split('\n'));
  expect(JSON.stringify(done.map(({ recipe }) => recipe))).not.toContain('message=');
});
