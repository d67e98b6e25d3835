import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MatchLines } from '@main/cli/search/match-lines';
import { noise } from '../../support/streams';
import { CLI, hasTool, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

const firstFields = (text: string) => text.match(/^\d+/gm);

test.skipIf(!hasTool('grep'))('find gives the offsets that grep gives, from a file and from a pipe', () => {
  const data = noise(3_000_000);
  const path = scratchFile('noise', data);
  const expected = firstFields(
    run('grep', ['-aobF', 'MZ', path], '', { env: { ...process.env, LC_ALL: 'C' } }).text,
  );
  expect(expected!.length).toBeGreaterThan(20);
  expect(firstFields(hexplain(['find', path, '--text', 'MZ']).text)).toEqual(expected);
  expect(firstFields(hexplain(['find', '--hex', '4D 5A'], data).text)).toEqual(expected);
});

test('find writes large offsets and long matches in full', () => {
  const matches = [9, 10, 999_999_999, 1_000_000_007, 2 ** 53 - 1].map((offset, index) => ({
    offset,
    length: 1,
    label: '',
    text: 'é'.repeat(index * 12_000),
  }));
  const batch = { count: matches.length, offsetAt: () => 0, matchAt: (index: number) => matches[index]! };
  const written = Array.from(new MatchLines().of(batch), (chunk) => Buffer.from(chunk).toString()).join('');
  expect(written).toBe(matches.map(({ offset, text }) => `${offset}\t1\thex\t${text}\n`).join(''));
});

test('find reads text in the detected encoding, and keeps what it prints harmless', () => {
  const found = hexplain(['find', '--regex', 'É.+', '-i'], Buffer.from('\ufeffcafé\x1b[2J', 'utf16le'));
  expect(found.text).toBe('8\t10\tutf-16le\té␛[2J\n');
});

test.each([
  [['find', '--hex', '00'], 1, ''],
  [['strings'], 1, ''],
  [['find'], 2, 'Say what to find'],
  [['find', '--hex', '4'], 2, 'odd number of digits'],
  [['find', '--hex', '41', '--text', 'a'], 2, 'cannot be used with'],
  [['find', '--regex', 'a', '--encoding', 'any'], 2, 'one encoding'],
  [['strings', '--min', '0'], 2, 'from 1 to 10,000'],
  [['diff', '-', '-'], 2, 'Only one'],
])('%j on no input exits with %i', (args, status, message) => {
  expect(hexplain(args)).toMatchObject({ status, text: '', stderr: expect.stringContaining(message) });
});

test.skipIf(process.platform === 'win32')('Ctrl+C ends a runaway expression and leaves no file', async () => {
  const folder = scratchFolder();
  const args = [
    'find',
    scratchFile('input', `${'a'.repeat(80)}!`),
    '--regex',
    '(a+)+$',
    '-o',
    join(folder, 'out'),
  ];
  const child = spawn(process.execPath, [CLI, ...args], { timeout: 20_000, killSignal: 'SIGKILL' });
  await sleep(1500);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(folder)).toEqual([]);
});

test('strings finds both widths in a small binary, and writes to a file', () => {
  const output = join(scratchFolder(), 'out');
  const data = Buffer.concat([
    Buffer.from('name\0\0'),
    Buffer.from('a much longer wide string\0', 'utf16le'),
  ]);
  expect(hexplain(['strings', '-o', output], data).status).toBe(0);
  expect(readFileSync(output, 'utf8')).toBe('0\tascii\tname\n6\tutf-16le\ta much longer wide string\n');
});

test('diff exits with 0 only for equal bytes', () => {
  const path = scratchFile('a', 'one\n');
  expect(hexplain(['diff', path, '-'], 'one\n')).toMatchObject({ status: 0, text: '', stderr: '' });
  expect(hexplain(['diff', path, '-'], 'one\r\n')).toMatchObject({
    status: 1,
    text: '3\t0\t3\t1\tnothing -> 0D\n',
    stderr: 'The text is the same: lines end in LF in A and in CRLF in B.\n',
  });
});
