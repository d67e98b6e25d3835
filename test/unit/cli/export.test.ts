import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { noise } from '../../support/streams';
import { CLI, hasTool, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

test('a file, standard input and - give the literal and one LF', () => {
  const bytes = Uint8Array.of(0x0f, 0x0f);
  for (const file of [[scratchFile('a.bin', bytes)], [], ['-']]) {
    const result = hexplain(['export', ...file, '--as', 'sqlserver'], bytes);
    expect([result.status, result.text, result.stderr]).toEqual([0, '0x0F0F\n', '']);
  }
});

test.each(['file', 'stream'])('a range of a %s takes decimal and hex, and must lie inside it', (kind) => {
  const file = kind === 'file' ? [scratchFile('a', 'abcdef')] : [];
  const range = (...flags) => hexplain(['export', ...file, '--as', 'hex', ...flags], 'abcdef');
  expect(range('--offset', '0x2', '--length', '3').text).toBe('636465\n');
  expect(range('--offset', '6').text).toBe('\n');
  expect(range('--offset', '7')).toMatchObject({ status: 1, text: '' });
  expect(range('--offset', '5', '--length', '2').stderr).toContain('offset 5 (0x5) runs past the end');
});

test('a long stream is exported in a format that states its length', () => {
  const { text } = hexplain(['export', '--as', 'c'], Buffer.alloc(9_000_000, 1));
  expect(text.slice(0, 46)).toBe('const unsigned char data[9000000] = {\n    0x01');
});

test.skipIf(!hasTool('xxd'))('a dump of a range keeps the file’s addresses', () => {
  const path = scratchFile('a', noise(100));
  expect(hexplain(['export', path, '--as', 'hexdump', '--offset', '7']).text).toBe(
    run('xxd', ['-s7', path]).text,
  );
});

test('empty input and a target’s limit are noted, and the literal still written', () => {
  const empty = hexplain(['export', scratchFile('empty', ''), '--as', 'sqlserver']);
  expect(empty).toMatchObject({ status: 0, text: '0x\n', stderr: expect.stringContaining('empty') });
  expect(hexplain(['export', '--as', 'oracle'], noise(2001)).stderr).toContain('2,000 bytes');
});

test.each([
  [['--as', 'cobol'], 'sqlserver'],
  [[], '--as'],
  [['--as', 'hex', '--offset', '-1'], 'whole number'],
  [['--as', 'hex', 'no-such-file'], 'there is no such file'],
  [['--as', 'hex', '.'], 'it is a folder'],
  [['--as', 'hex', '-o', 'no-such-folder/out'], 'its folder does not exist'],
  [['--as', 'hex', 'bell\x07\x1b[2J'], 'bell␇␛[2J'],
])('export %j is refused with exit 2', (args, message) => {
  expect(hexplain(['export', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.skipIf(!hasTool('mkfifo'))('a FIFO is refused rather than waited for, but <(…) is read', () => {
  const path = join(scratchFolder(), 'fifo');
  run('mkfifo', [path]);
  expect(hexplain(['export', path, '--as', 'hex'], '', { timeout: 10_000 }).stderr).toContain('FIFO');
  expect(run('bash', ['-c', 'node "$0" export <(printf A) --as hex', CLI]).text).toBe('41\n');
});

test('a failed export leaves the target as it was, and nothing beside it', () => {
  const target = scratchFile('out.txt', 'before');
  const result = hexplain(['export', '--as', 'hex', '--length', '900000', '-o', target], noise(800_000));
  expect(result.status).toBe(1);
  expect(readFileSync(target, 'utf8')).toBe('before');
  expect(readdirSync(dirname(target))).toEqual(['out.txt']);
});

test.skipIf(!hasTool('bash'))('a closed pipe ends quietly', () => {
  const script = 'set -o pipefail; node "$0" export "$1" --as hex-spaced | head -c 2';
  const result = run('bash', ['-c', script, CLI, scratchFile('a', Buffer.alloc(1_000_000))]);
  expect([result.status, result.text, result.stderr]).toEqual([0, '00', '']);
});
