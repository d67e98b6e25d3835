import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hexplain, run, scratchFolder } from '../../support/tools';

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function inspect(folder, ...args) {
  const result = hexplain(['inspect', '--json', ...args], '', { cwd: folder, timeout: 60_000 });
  return { ...result, lines: result.text.trimEnd().split('\n').map(JSON.parse) };
}

const GZIP = gzipSync(Array.from({ length: 500 }, (_, index) => `line ${index}\n`).join(''));

describe('inspect --check', () => {
  test('passes sound files, whatever is remarked on', () => {
    const files = {
      'bom.csv': '\ufeffid;name\r\n1;Muñoz\r\n',
      'ends.txt': 'one\r\ntwo\n',
      'hidden.txt': 'zero\u200bwidth\n',
      'legacy.txt': Buffer.from('El señor Muñoz está en Córdoba.\n', 'latin1'),
      'log.gz': GZIP,
      'wide.txt': Buffer.from('\ufeffHello\r\n', 'utf16le'),
      'words.txt': 'Cafe\u0301 au lait\n',
    };
    const { status, stderr, lines } = inspect(folderOf(files), '--recursive', '--check');
    expect([status, stderr]).toEqual([0, '']);
    expect(lines.flatMap(({ findings }) => findings.map(({ kind }) => kind))).toEqual([
      'bom',
      'mixed-line-ends',
      'invisible-characters',
      'wrapped',
      'bom',
      'decomposed-characters',
    ]);
  });

  test('fails each kind of faulty file, and only when asked to check', () => {
    const folder = folderOf({
      'cut.gz': GZIP.subarray(0, -200),
      'declared.xml': '<?xml version="1.0" encoding="ISO-8859-1"?><a>Grüße aus Köln</a>',
      'garbled.txt': 'JosÃ© MuÃ±oz\n',
      'lost.txt': 'Herr M\ufffdller\n',
      'odd.txt': Buffer.from('\ufeffHello, world', 'utf16le').subarray(0, -1),
      'page.png': '<!doctype html><html><body>Not found</body></html>',
    });
    const { status, stderr } = inspect(folder, '-r', '--check');
    expect([status, stderr]).toEqual([1, 'hexplain: 6 of 6 files have a fault.\n']);
    expect(inspect(folder, '-r').status).toBe(0);
    expect(inspect(folder, '--check', 'garbled.txt', 'missing').status).toBe(2);
  });
});

describe.skipIf(process.platform !== 'linux')('inspect --recursive', () => {
  test('goes by name, follows no link, opens no pipe, and keeps odd names as text', () => {
    const folder = folderOf({ 'b/c/deep.txt': 'a\n', 'z.txt': '', '.git/HEAD': 'ref', '-': 'dash' });
    symlinkSync('..', join(folder, 'b', 'loop'));
    symlinkSync('z.txt', join(folder, 'link'));
    run('mkfifo', [join(folder, 'pipe')]);
    writeFileSync(Buffer.from(`${folder}/n\x1b[2J\n\xff`, 'latin1'), 'odd');
    const { status, text } = hexplain(['inspect', '-r'], '', { cwd: folder, timeout: 60_000 });
    expect(text.split('\n')).toEqual([
      './-: Text, 4 bytes, ASCII',
      './.git: Version history, not entered',
      './b/c/deep.txt: Text, 2 bytes, ASCII, LF',
      './b/loop: A link, not followed',
      './link: A link, not followed',
      './n␛[2J␊<U+DCFF>: Text, 3 bytes, ASCII',
      './pipe: A pipe (FIFO), not opened',
      './z.txt: Empty',
      '',
    ]);
    expect(status).toBe(0);
    expect(inspect(folder, '-r', 'b/').lines).toMatchObject([
      { path: 'b/c/deep.txt', size: 2 },
      { path: 'b/loop', skipped: 'A link, not followed' },
    ]);
  });

  test('goes on after what it cannot read', () => {
    const folder = folderOf({ 'z.txt': 'z\n' });
    // Not even root can read a path this long.
    const name = 'd'.repeat(250);
    run('bash', ['-c', `for _ in {1..17}; do mkdir ${name} && cd ${name}; done`], '', { cwd: folder });
    const { status, lines } = inspect(folder, '-r');
    run('rm', ['-r', name], '', { cwd: folder });
    expect(status).toBe(2);
    expect(lines).toMatchObject([
      { error: expect.stringContaining('the name is too long') },
      { path: './z.txt' },
    ]);
  });

  test.skipIf(process.getuid?.() === 0)('names each file and folder that it may not read', () => {
    const folder = folderOf({ 'a/a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' });
    for (const name of ['a', 'b.txt']) chmodSync(join(folder, name), 0);
    const { lines } = inspect(folder, '-r');
    chmodSync(join(folder, 'a'), 0o700);
    expect(lines).toMatchObject([
      { path: './a', error: 'Cannot read ./a: permission is denied.' },
      { path: './b.txt', error: 'Cannot read ./b.txt: permission is denied.' },
      { path: './c.txt', size: 1 },
    ]);
  });
});
