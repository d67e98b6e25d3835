import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { noise } from '../../support/streams';
import { hexplain, scratchFile } from '../../support/tools';

const bytesOf = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const hexIn = (path: string) => readFileSync(path, 'hex');

const GREETING = 'Привет, как дела сегодня';
const GREETING_1251 = bytesOf('cff0e8e2e5f2 2c20 eae0ea 20 e4e5ebe0 20 f1e5e3eee4edff');
const AMBIGUOUS = Buffer.from('Jan\xe8', 'latin1');

describe('convert', () => {
  test('names the encoding that it detects', () => {
    expect(hexplain(['convert', '--to', 'UTF8'], GREETING_1251)).toMatchObject({
      status: 0,
      text: GREETING,
      stderr: 'Read as windows-1251 (detected).\n',
    });
  });

  test('leaves the output as it was after a fault', () => {
    const output = scratchFile('out.txt', 'old');
    const { status, stderr } = hexplain(
      ['convert', '--from', 'utf-8', '--to', '1251', '-o', output],
      'да\nҀ',
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('U+0480 (Ҁ) at offset 5 (0x5), line 2')]);
    expect([readFileSync(output, 'utf8'), readdirSync(dirname(output))]).toEqual(['old', ['out.txt']]);
  });

  test('reports what it skips', () => {
    const { status, text, stderr } = hexplain(
      ['convert', '--from', 'utf-8', '--to', 'ascii', '--on-error', 'skip'],
      'aébé',
    );
    expect([status, text, stderr]).toEqual([0, 'ab', expect.stringContaining('Skipped 2 characters')]);
  });

  test('joins files in one target, with one BOM', () => {
    const files = [scratchFile('a', '\ufeffa'), scratchFile('b', '\ufeffЯ')];
    expect(hexplain(['convert', ...files, '--to', 'ascii,utf-16']).stdout.toString('hex')).toBe(
      'fffe61002f04',
    );
  });

  test('converts each file in place, but guesses at none', () => {
    const files = [
      scratchFile('a', AMBIGUOUS),
      scratchFile('b', noise(999)),
      scratchFile('c', GREETING_1251),
    ];
    const { status, stderr } = hexplain(['convert', ...files, '--to', 'utf-8', '--in-place']);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/a: .*ambiguous.*\n.*b: .*binary.*\n.*c: Converted/),
    ]);
    expect(files.map((file) => readFileSync(file))).toEqual([AMBIGUOUS, noise(999), Buffer.from(GREETING)]);
  });

  test('does not guess either when -o is the source', () => {
    const file = scratchFile('a', AMBIGUOUS);
    expect(hexplain(['convert', file, '--to', 'utf-8', '-o', file]).status).toBe(1);
    expect(readFileSync(file)).toEqual(AMBIGUOUS);
  });

  test.each([
    [['--to', 'utf-9'], 'Did you mean utf-8?'],
    [['--to', 'utf-8', '--append'], '-o'],
    [['--to', 'utf-8', '--in-place'], 'standard input'],
    [['--to', '1252', '--bom', 'add'], 'no BOM'],
  ])('refuses %j', (flags, cause) => {
    expect(hexplain(['convert', ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe('convert --append', () => {
  const append = (path: string, to: string, text: string) =>
    hexplain(['convert', '--from', 'utf-8', '--to', to, '--append', '-o', path], text);

  test.each([
    ['', 'utf-16', 'fffe2f04'],
    ['fffe6100', 'utf-16', 'fffe61002f04'],
    ['feff0061', 'utf-16', 'feff0061042f'],
    ['6162', '1251', '6162df'],
    ['efbbbf61', '1251,utf-8', 'efbbbf61d0af'],
    ['c4e0', '1251', 'c4e0df'],
  ])('to %s as %s gives %s', (existing, to, expected) => {
    const path = scratchFile('log', bytesOf(existing));
    expect(append(path, to, '\ufeffЯ').status).toBe(0);
    expect(hexIn(path)).toBe(expected);
  });

  test.each([
    ['Windows-1251', GREETING_1251, 'utf-8'],
    ['Windows-1251', GREETING_1251, 'koi8-r'],
    ['UTF-8', Buffer.from(GREETING), '1251'],
    ['ASCII', Buffer.from('plain text'), 'utf-16le'],
    ['cut short', bytesOf('fffe610062'), 'utf-16'],
  ])('refuses a file that is %s', (cause, existing, to) => {
    const path = scratchFile('log', existing);
    expect(append(path, to, 'Я')).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    expect(readFileSync(path)).toEqual(existing);
  });

  test('refuses the source itself', () => {
    const path = scratchFile('log', 'a');
    expect(hexplain(['convert', path, '--to', 'utf-8', '--append', '-o', path]).status).toBe(2);
  });

  test('takes back what it wrote before a fault', () => {
    const path = scratchFile('log', 'a');
    expect(append(path, 'ascii', `${'x'.repeat(1_000_000)}Я`).status).toBe(1);
    expect(hexIn(path)).toBe('61');
  });
});

test('inspect --json gives a line for each file, even one that is missing', () => {
  const file = scratchFile('a.csv', '\ufeffid,name\r\n1,José\r\n');
  const { status, text } = hexplain(['inspect', '--json', `${file}.missing`, file]);
  const lines = text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(status).toBe(2);
  expect(lines).toEqual([
    { path: `${file}.missing`, error: expect.stringContaining('no such file') },
    {
      path: file,
      size: 21,
      type: 'text/csv',
      encoding: 'utf-8',
      bom: true,
      preview: 'id,name\r\n1,José\r\n',
      candidates: [{ encoding: 'utf-8', confidence: 1, preview: expect.any(String) }],
      lineEnds: { lf: 0, crlf: 2, cr: 0 },
      findings: [
        {
          kind: 'bom',
          offset: 0,
          length: 3,
          count: 1,
          message: expect.any(String),
          fix: 'slice 3',
          safety: 'choice',
          part: null,
        },
      ],
    },
  ]);
});

test.each(['inspect', 'inspect --json', 'chars'])('%s sends no control to the terminal', (command) => {
  const { status, text } = hexplain([...command.split(' '), '--from', 'utf-8'], 'a\x1b[2J\u009b\u202eb');
  expect(status).toBe(0);
  expect(text).not.toMatch(/[\x1b\x9b\u202e]/);
});

test('roundtrip exits 1 with the first offset changed', () => {
  expect(hexplain(['roundtrip', '--through', '1256'], bytesOf('89 50 81 00')).status).toBe(0);
  expect(hexplain(['roundtrip', '--through', '932'], bytesOf('89 50 81 00'))).toMatchObject({
    status: 1,
    text: expect.stringContaining('offset 2 (0x2)'),
  });
});
