import { chunksOf, collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import type { FindingKind } from '@app/diagnose/finding';
import { inspect, type InspectOptions } from '@app/diagnose/inspect';
import { quickVerdict } from '@app/diagnose/verdict';
import type { EncodingName } from '@app/encodings/catalogue';
import { tryEncode } from '@app/encodings/strings';
import { MAX_LISTED } from '@app/limits';
import { parseRecipe } from '@app/steps/recipe';
import { runRecipe } from '@app/steps/run';
import { describe, expect, test } from 'vitest';
import { noise } from '../../support/streams';
import { bytesOf, hexOf } from '../encodings/support';

type Part = string | Uint8Array;
const join = (...parts: Part[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const as = (encoding: EncodingName, text: string) => tryEncode(text, encoding)!;
const look = (bytes: Part, options?: InspectOptions) => inspect(memorySource(join(bytes)), options);

const RUSSIAN = 'Вчера мы отправили вам новый счёт за прошлый месяц.\n';
const SPANISH = 'El señor Muñoz pidió información sobre el envío.\n';

function replay(fix: string, bytes: Uint8Array) {
  const spool = () => Promise.reject(new Error('No fix needs to store its input.'));
  return collect(runRecipe(parseRecipe(fix), chunksOf(memorySource(bytes), 7), { spool }).output);
}

describe('each finding says where it is, and its fix mends it', () => {
  const cases: [string, FindingKind, Part, [offset: number, length: number, count: number], Part][] = [
    ['a BOM', 'bom', '\ufeffid,name\n', [0, 3, 1], 'id,name\n'],
    ['a doubled BOM', 'bom', '\ufeff\ufeffid\n', [3, 3, 1], '\ufeffid\n'],
    ['BOMs from joined files', 'bom', 'a\n\ufeffb\n\ufeffc\n', [2, 3, 2], 'a\nb\nc\n'],
    [
      'a BOM inside UTF-16',
      'bom',
      as('utf-16be', '\ufeffa\n\ufeffb'),
      [6, 2, 1],
      as('utf-16be', '\ufeffa\nb'),
    ],
    [
      'invalid UTF-8',
      'invalid-sequence',
      join(RUSSIAN, 'да', bytesOf('e282'), ' нет'),
      [98, 2, 1],
      `${RUSSIAN}да\ufffd нет`,
    ],
    [
      'a lone surrogate',
      'invalid-sequence',
      bytesOf('fffe 6100 00d8 6200'),
      [4, 2, 1],
      bytesOf('fffe 6100 fdff 6200'),
    ],
    ['a cut character', 'truncated-character', join(RUSSIAN, bytesOf('d0')), [94, 1, 1], RUSSIAN],
    [
      'UTF-16 of odd length',
      'truncated-character',
      as('utf-16le', 'Hello, world').subarray(0, 21),
      [20, 1, 1],
      as('utf-16le', 'Hello, wor'),
    ],
    [
      'a legacy line in UTF-8',
      'mixed-encodings',
      join(RUSSIAN.repeat(9), as('windows-1251', RUSSIAN)),
      [846, 52, 1],
      RUSSIAN.repeat(10),
    ],
    ['mixed line ends', 'mixed-line-ends', 'a\r\nb\nc\r\nd\re\r\n', [4, 1, 2], 'a\r\nb\r\nc\r\nd\r\ne\r\n'],
    [
      'mixed line ends in UTF-16',
      'mixed-line-ends',
      as('utf-16le', '\ufeffa\nb\r\nc\n'),
      [8, 4, 1],
      as('utf-16le', '\ufeffa\nb\nc\n'),
    ],
    [
      'mixed line ends in a code page',
      'mixed-line-ends',
      as('koi8-r', `${RUSSIAN}${RUSSIAN}\r\n`),
      [104, 2, 1],
      as('koi8-r', `${RUSSIAN}${RUSSIAN}\n`),
    ],
    [
      'a NUL tail',
      'nul-run',
      join('the log ends here\n', new Uint8Array(600_000)),
      [18, 600_000, 1],
      'the log ends here\n',
    ],
    [
      'a NUL tail in UTF-16',
      'nul-run',
      join(as('utf-16le', '\ufeffabc'), new Uint8Array(101)),
      [8, 101, 1],
      as('utf-16le', '\ufeffabc'),
    ],
    ['a NUL run', 'nul-run', join(SPANISH, new Uint8Array(99), SPANISH), [54, 99, 1], SPANISH + SPANISH],
    [
      'invisible characters',
      'invisible-characters',
      'pay\u200bment \u202etxt.exe a\u200db',
      [3, 3, 3],
      'payment txt.exe ab',
    ],
    ['a terminating NUL', 'invisible-characters', 'a C string\0', [10, 1, 1], 'a C string'],
  ];

  test.each(cases)('%s', async (_, kind, input, place, mended) => {
    const finding = (await look(input)).findings.find((each) => each.kind === kind)!;
    expect([finding.offset, finding.length, finding.count]).toEqual(place);
    expect(finding.places).toHaveLength(finding.count);
    const fixed = await replay(finding.fix!, join(input));
    expect(hexOf(fixed)).toBe(hexOf(join(mended)));
    expect((await look(fixed)).findings).not.toContainEqual(
      expect.objectContaining({ message: finding.message }),
    );
  });
});

test.each([
  ['nothing', ''],
  ['plain lines', 'a\tb\r\nc\td\r\n'],
  ['Persian with its joiners', 'من می\u200cخواهم به خانه بروم'],
  ['emoji sequences', 'Hi 👩\u200d💻 ❤️\u200d🔥 🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'],
  ['punctuation', '“Wait” – she said… 5\u00a0€'],
  ['a code page', as('windows-1251', RUSSIAN.repeat(3))],
])('%s has no findings', async (_, input) => expect((await look(input)).findings).toEqual([]));

test('UTF-8 lines are found in a text that is read in a code page', async () => {
  const input = join(as('windows-1252', SPANISH.repeat(5)), SPANISH, SPANISH);
  const finding = (await look(input, { encoding: 'windows-1252' })).findings.find(
    ({ kind }) => kind === 'mixed-encodings',
  )!;
  expect(finding).toMatchObject({ offset: 245, length: 54, count: 2 });
  expect(hexOf(await replay(finding.fix!, input))).toBe(hexOf(join(SPANISH.repeat(7))));
});

test('stray bytes in UTF-8 are not taken for a second encoding', async () => {
  const { findings } = await look(join(RUSSIAN.repeat(3), 'status', bytesOf('ff fe'), 'ok\n'));
  expect(findings.map(({ kind }) => kind)).toEqual(['invalid-sequence']);
});

test.each(['utf-8', 'windows-1251', 'iso-2022-jp'] as const)(
  '%s hidden in a long ASCII text overturns the sample',
  async (encoding) => {
    const filler = 'plain words on a line\n'.repeat(50_000);
    const source = memorySource(
      join(filler, filler.slice(0, 88_000), as(encoding, RUSSIAN.repeat(2)), filler),
    );
    expect((await quickVerdict(source)).encoding).toBe('ascii');
    expect(await inspect(source)).toMatchObject({ encoding, findings: [] });
  },
);

test('places are listed from an offset, up to a limit, and all are counted', async () => {
  const [finding] = (await look('word\u200b '.repeat(60_000), { listFrom: 300_000 })).findings;
  expect(finding).toMatchObject({ offset: 4, count: 60_000 });
  expect(finding!.places).toHaveLength(MAX_LISTED);
  expect(finding!.places[0]).toEqual({ offset: 300_004, length: 3 });
});

test.each([
  ['wrapped', Buffer.from(SPANISH).toString('base64')],
  ['high-entropy', noise(50_000)],
  ['mojibake', Buffer.from(SPANISH).toString('latin1')],
])('%s is among the findings', async (kind, input) => {
  expect((await look(input)).findings.map((finding) => finding.kind)).toContain(kind);
});

test('a forced encoding is read as it is', async () => {
  const { encoding, preview, findings } = await look(as('windows-1252', 'MUÑOZ'), { encoding: 'utf-8' });
  expect([encoding, preview]).toEqual(['utf-8', 'MU\ufffdOZ']);
  expect(findings).toMatchObject([{ kind: 'invalid-sequence', offset: 2 }]);
});

test('a close call is reported at the first character in doubt', async () => {
  const { findings } = await look(join('Jan', bytesOf('e8')));
  expect(findings).toMatchObject([{ kind: 'ambiguous-encoding', offset: 3, length: 1, fix: null }]);
});

test('the preview is 1,000 characters without the BOM, and binary data has none', async () => {
  expect((await look(`\ufeff${'😀'.repeat(2000)}`)).preview).toBe('😀'.repeat(1000));
  expect(await look(noise(5000))).toMatchObject({
    encoding: null,
    preview: null,
    type: 'application/octet-stream',
  });
});

test.each([
  ['id;name\r\n1;"a;\nb"\r\n', 'text/csv'],
  ['sep=;\na;b\n1;2\n \n3;4\n', 'text/csv'],
  ['a, b, c\n1, 2, 3\n4, 5, 6\n', 'text/csv'],
  ['a\tb\n1\t2\n', 'text/tab-separated-values'],
  ['{ "a": 1 }', 'application/json'],
  ['<?xml version="1.0"?><a/>', 'application/xml'],
  ['Yes, please.\nNo, thanks.\n', 'text/plain'],
  ['[section]\nkey=1\n', 'text/plain'],
])('%j is %s', async (text, type) => expect((await look(text)).type).toBe(type));
