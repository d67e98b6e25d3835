import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hexplain, scratchFile } from '../../support/tools';

test('repairs to standard output, keeps the file, and gives a recipe that replays', () => {
  const original = '\ufeffJosÃ©\r\nZoë\r\nvoilÃ  ok\r\n';
  const path = scratchFile('a.txt', original);
  const { text, stderr, status } = hexplain(['repair', path]);
  expect([text, status]).toEqual(['José\r\nZoë\r\nvoilà ok\r\n', 0]);
  expect(stderr).toContain('Guessed at missing bytes on line 3.');
  expect(readFileSync(path, 'utf8')).toBe(original);
  expect(hexplain(['run', /Recipe: (.*)/.exec(stderr)![1]!, path]).text).toBe(text);
});

test('sound text comes back unchanged and without a word', () => {
  expect(hexplain(['repair'], 'Zoë “ok”\r')).toMatchObject({ text: 'Zoë “ok”\r', stderr: '', status: 0 });
});

test('--json is one object, and one for each line with --lines', () => {
  expect(JSON.parse(hexplain(['repair', '--json'], 'JosÃ© "?????"\n').text)).toMatchObject({
    changed: true,
    chains: ['utf-8:windows-1252'],
    lost: expect.stringContaining('gone'),
    text: 'José "?????"\n',
  });
  const lines = hexplain(['repair', '--json', '--lines'], 'JosÃ©\n\nZoë').text.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { line: 1, text: 'José', changed: true, chains: ['utf-8:windows-1252'], guessed: false },
    { line: 2, text: '', changed: false, chains: [], guessed: false },
    { line: 3, text: 'Zoë', changed: false, chains: [], guessed: false },
  ]);
});

test('restores a binary file', () => {
  const file = gzipSync('hello');
  expect(hexplain(['repair'], file.toString('latin1')).stdout).toEqual(file);
});

test.each([
  [['--from', 'utf-8'], Buffer.from('ab\xff', 'latin1'), 1, 'offset 2 (0x2)'],
  [[], gzipSync('hello'), 1, 'binary data'],
  [[], gzipSync('hello').toString('utf8'), 1, 'cannot be restored'],
  [['--chain', 'utf-8'], 'x', 2, 'WRITTEN:READ'],
])('refuses %s %#', (flags, input, status, message) => {
  expect(hexplain(['repair', ...flags], input)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('says what it leaves garbled', () => {
  const rows = Array.from({ length: 40 }, (_, row) => `${row};JosÃ©;${row % 4 ? 'KÃ¶ln' : 'ÃƒÆ?Ã?â€šÂ'}\n`);
  const left = /\b10 of 80 garbled values still look garbled/;
  expect(hexplain(['repair'], rows.join('')).stderr).toMatch(left);
  expect(JSON.parse(hexplain(['repair', '--json'], rows.join('')).text).left).toMatch(left);
});
