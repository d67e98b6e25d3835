import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBytes } from '@app/bytes/source';
import { writeAtomically } from '@main/files/atomic-write';
import { fileSource, openFile } from '@main/files/open-file';
import { CLI, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;
const TEXT = 'Grüße aus Köln\n';
const WRITERS = {
  replace: (target) => ['convert', '--from', 'utf-8', '--to', 'utf-8', '-o', target],
  append: (target) => [...WRITERS.replace(target), '--append'],
};

const siblingsOf = (path) => fs.readdirSync(dirname(path));
const contentOf = (path) => fs.readFileSync(path, 'utf8');

describe.skipIf(process.platform === 'win32').each(['replace', 'append'])('%s', (mode) => {
  const argsFor = WRITERS[mode];

  test('keeps permissions, and a symbolic link', () => {
    const real = scratchFile('real', TEXT);
    fs.chmodSync(real, 0o640);
    const link = join(scratchFolder(), 'link');
    fs.symlinkSync(real, link);
    expect(hexplain(argsFor(link), 'new').status).toBe(0);
    expect(fs.readlinkSync(link)).toBe(real);
    expect([contentOf(real), fs.statSync(real).mode & 0o777]).toEqual([
      mode === 'append' ? `${TEXT}new` : 'new',
      0o640,
    ]);
  });

  test('leaves the target as it was when the file may grow no further', () => {
    const target = scratchFile('target', TEXT);
    const result = run(
      'sh',
      ['-c', 'ulimit -f 64; exec "$@"', 'sh', process.execPath, CLI, ...argsFor(target)],
      TEXT.repeat(9000),
    );
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('larger than this disk allows'),
    });
    expect([contentOf(target), siblingsOf(target)]).toEqual([TEXT, ['target']]);
  });

  test('leaves the target as it was on a full disk', ({ skip }) => {
    const disk = scratchFolder();
    skip(
      !IS_ROOT || run('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', disk]).status !== 0,
      'cannot mount a small disk',
    );
    onTestFinished(() => void run('umount', [disk]));
    const target = join(disk, 'target');
    fs.writeFileSync(target, TEXT);
    expect(hexplain(argsFor(target), TEXT.repeat(9000))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the disk is full'),
    });
    expect([contentOf(target), siblingsOf(target)]).toEqual([TEXT, ['target']]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('leaves the target as it was on %s', async (signal) => {
    const target = scratchFile('target', TEXT);
    const child = spawn(process.execPath, [CLI, ...argsFor(target)], { stdio: ['pipe', 'ignore', 'ignore'] });
    child.stdin.on('error', () => {}).write(TEXT.repeat(40_000));
    const isHalfWritten = (name) => name !== 'target' && fs.statSync(join(dirname(target), name)).size > 1000;
    await vi.waitUntil(() => siblingsOf(target).some(isHalfWritten), { timeout: 30_000 });
    child.kill(signal);
    expect((await once(child, 'exit'))[1]).toBe(signal);
    expect(contentOf(target)).toBe(TEXT);
    // Nothing can clean up after SIGKILL but the next write to that folder.
    if (signal === 'SIGKILL') hexplain(argsFor(target), 'next');
    expect(siblingsOf(target)).toEqual(['target']);
  });
});

test('killed at any moment, a conversion in place leaves the old text or the new', async () => {
  const text = TEXT.repeat(400_000);
  const [before, after] = [Buffer.from(text), Buffer.from(text, 'utf16le')];
  const path = scratchFile('a.txt', before);
  for (let delay = 0, finished = false; !finished; delay = delay * 1.3 + 15) {
    const child = spawn(
      process.execPath,
      [CLI, 'convert', path, '--from', 'utf-8', '--to', 'utf-16le', '--in-place'],
      { stdio: 'ignore' },
    );
    const exited = once(child, 'exit');
    await Promise.race([exited, sleep(delay)]);
    child.kill('SIGKILL');
    await exited;
    finished = fs.readFileSync(path).equals(after);
    expect(finished || fs.readFileSync(path).equals(before)).toBe(true);
  }
});

describe.skipIf(process.platform === 'win32')('without permission', () => {
  /** Root may do anything, so it runs a copy of the command as nobody. */
  function asUser(args) {
    if (!IS_ROOT) return hexplain(args, 'x');
    const copy = scratchFolder();
    fs.cpSync(dirname(CLI), copy, { recursive: true });
    for (const folder of [copy, dirname(copy)]) fs.chmodSync(folder, 0o755);
    // Node itself must start as root, since it and its libraries may lie in root's home.
    const becomeNobody = `--import=data:text/javascript,process.setuid(${NOBODY})`;
    return run(process.execPath, [becomeNobody, join(copy, 'cli.cjs'), ...args], 'x', { cwd: copy });
  }

  test.each([
    ['a read-only folder', 0o555, 0o666, ['-o']],
    ['a read-only file', 0o777, 0o444, ['-o']],
    ['an unreadable file', 0o755, 0o000, []],
  ])('%s gets a plain message', (_, folderMode, fileMode, flag) => {
    const path = scratchFile('file', TEXT);
    fs.chmodSync(path, fileMode);
    fs.chmodSync(dirname(path), folderMode);
    const result = asUser(['export', '--as', 'hex', ...flag, path]);
    for (const restored of [dirname(path), path]) fs.chmodSync(restored, 0o755);
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('file: permission is denied'),
    });
    expect(contentOf(path)).toBe(TEXT);
  });
});

test('the target may be the source', () => {
  const path = scratchFile('a', 'abc'.repeat(200_000));
  expect(hexplain(['export', path, '--as', 'hex', '-o', path]).status).toBe(0);
  expect(contentOf(path) === `${'616263'.repeat(200_000)}\n`).toBe(true);
});

test('a target that another program writes to meanwhile is not replaced', async () => {
  const path = scratchFile('a', 'one');
  await expect(writeAtomically(path, async () => fs.appendFileSync(path, ' two'))).rejects.toThrow(
    'changed it meanwhile',
  );
  expect([contentOf(path), siblingsOf(path)]).toEqual(['one two', ['a']]);
});

test.each([
  ['grows', (path) => fs.appendFileSync(path, 'x')],
  ['shrinks', (path) => fs.truncateSync(path, 4)],
  ['is rewritten', (path) => fs.writeFileSync(path, 'ABCDEF')],
])('a job stops when its file %s', async (_, change) => {
  const path = scratchFile('a', 'abcdef');
  fs.utimesSync(path, 1, 1);
  const file = openFile(path);
  onTestFinished(() => fs.closeSync(file.fd));
  expect(await readBytes(fileSource(file), 0, 3)).toEqual(Uint8Array.of(97, 98, 99));
  change(path);
  await expect(readBytes(fileSource(file), 3, 3)).rejects.toThrow('changed while it was being read');
});
