import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hexplain, scratchFolder } from '../../support/tools';

const MIXED = Buffer.concat(
  ['Müller', 'Jäger', 'Köhler'].flatMap((name) => [
    Buffer.from(`${name};`, 'latin1'),
    Buffer.from('Zürich\n'),
  ]),
);

test('the result goes to standard output, and what was done and left to standard error', () => {
  const { status, text, stderr } = hexplain(
    ['solve'],
    Buffer.from('JosÃ© MÃ¼ller\r\nKÃ¶ln\n').toString('base64'),
  );
  expect([status, text]).toEqual([0, 'José Müller\r\nKöln\n']);
  expect(stderr).toMatch(
    /Recipe: from-base64 \| decode utf-8 \| encode windows-1252 \| decode utf-8\nLeft as it is: Line ends/,
  );
});

test('damage is an error with its offset, and no file is written', () => {
  const target = join(scratchFolder(), 'out');
  const { status, stderr } = hexplain(
    ['solve', '-o', target],
    gzipSync('some words '.repeat(90)).subarray(0, 30),
  );
  expect([status, existsSync(target)]).toEqual([1, false]);
  expect(stderr).toMatch(/cut short at offset 30.*\(lossy\): hexplain run 'gunzip salvage'/s);
});

test('--json holds the text, and a recipe that gives it', () => {
  const report = JSON.parse(hexplain(['solve', '--json'], MIXED).text);
  expect(report).toMatchObject({
    changed: true,
    error: null,
    text: 'Müller;Zürich\nJäger;Zürich\nKöhler;Zürich\n',
  });
  expect(hexplain(['run', report.recipe], MIXED).text).toBe(report.text);
});

test('repair reads fields in two encodings', () => {
  const report = JSON.parse(hexplain(['repair', '--json'], MIXED).text);
  expect(report.text).toBe('Müller;Zürich\nJäger;Zürich\nKöhler;Zürich\n');
  expect(hexplain(['run', report.recipe], MIXED).text).toBe(report.text);
});

test('convert refuses UTF-16 beside 8-bit text, and names the step that reads both', () => {
  const appended = Buffer.concat([Buffer.from('first line\r\n'), Buffer.from('second line\r\n', 'utf16le')]);
  const { status, text, stderr } = hexplain(['convert', '--to', 'utf-8'], appended);
  expect([status, text]).toEqual([1, '']);
  expect(stderr).toContain('offset 12 (0xC): the step "decode-appended utf-16le utf-8"');
});
