import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import { readAt, storedStamp, writeJournal } from '@main/files/journal';
import { recoverSaves } from '@main/files/recover';
import { edit } from '../../support/editing';
import { buildSavingProgram, checkInterruptedSaves, INTERRUPTIONS } from '../../support/interrupted-saves';
import { run, scratchFile, scratchFolder } from '../../support/tools';

const LARGE = MAX_BYTES_IN_MEMORY + 1;

function opened(size = 10, path = scratchFile('file', '')) {
  fs.writeFileSync(path, '0123456789');
  fs.truncateSync(path, size);
  fs.utimesSync(path, 1e9, 1e9);
  const file = edit(path, scratchFolder());
  onTestFinished(() => file.editor.close());
  return { path, ...file };
}

function headOf(path) {
  const fd = fs.openSync(path, 'r');
  onTestFinished(() => fs.closeSync(fd));
  return String(readAt(fd, 0, 10));
}

describe('at every write', () => {
  let program;
  beforeAll(async () => void (program = await buildSavingProgram()), 60_000);

  test.each(INTERRUPTIONS)('a save %s survives a %s', (kind, fault) =>
    checkInterruptedSaves(
      kind,
      fault,
      (folder, args) => run(process.execPath, [program, folder, ...args]).stderr,
    ),
  );
});

test.skipIf(process.platform === 'win32')(
  'a few bytes in 100 GB are patched, undone and patched again',
  async () => {
    const { path, editor, splice, save } = opened(1e11);
    const { ino } = fs.statSync(path);
    splice(1, 2, 'ab');
    splice(1e11 - 1, 1, 'z');
    await save();
    expect(headOf(path)).toBe('0ab3456789');
    editor.edits().goTo(0);
    await save();
    expect(headOf(path)).toBe('0123456789');
    expect(fs.statSync(path)).toMatchObject({ ino, size: 1e11 });
  },
);

test.skipIf(process.platform === 'win32')(
  'a sparse file stays sparse, and a large deletion is undone past a save',
  async () => {
    const { path, editor, splice, save } = opened(2e8);
    splice(2, 1e8, '');
    await save();
    editor.edits().goTo(0);
    await save();
    expect([headOf(path), fs.statSync(path).size]).toEqual(['0123456789', 2e8]);
    expect(fs.statSync(path).blocks * 512).toBeLessThan(1e7);
  },
);

test('the watcher keeps quiet about our saves, and then follows the new file', async () => {
  const files = [opened(), opened(LARGE)];
  for (const { splice, save } of files) {
    splice(0, 1, 'a');
    await save();
  }
  await sleep(900);
  for (const { path, changes } of files) {
    expect(changes).toEqual([]);
    fs.appendFileSync(path, '!');
  }
  await expect
    .poll(() => files.map(({ changes }) => changes), { timeout: 9000 })
    .toEqual([['grown'], ['grown']]);
});

test.each([
  ['changed', 10, (path) => fs.writeFileSync(path, 'abcdefghij'), '0X23456789', null],
  ['shortened', 10, (path) => fs.truncateSync(path, 1), '0X23456789', null],
  ['moved or deleted', LARGE, (path) => fs.rmSync(path), '0X23456789', null],
  ['replaced', LARGE, (path) => fs.renameSync(scratchFile('other', 'other'), path), '0X23456789', null],
  [
    'changed',
    LARGE,
    (path) => fs.writeFileSync(path, 'abc', { flag: 'r+' }),
    'aXc3456789',
    'its present bytes',
  ],
  ['shortened', LARGE, (path) => fs.truncateSync(path, 9), '0X2345678\0', 'zeros for the 8,388,600 bytes'],
])(
  'a file that another program has %s (%i bytes) is not saved over, and Save As works',
  async (verb, size, change, head, warning) => {
    const { path, editor, splice, save } = opened(size);
    splice(1, 1, 'X');
    change(path);
    const theirs = fs.existsSync(path) && headOf(path);
    await expect(save()).rejects.toThrow(`Another program has ${verb}`);
    expect(await save(`${path}2`)).toEqual(warning && expect.stringContaining(warning));
    expect([fs.existsSync(path) && headOf(path), headOf(`${path}2`), editor.isModified]).toEqual([
      theirs,
      head,
      false,
    ]);
  },
);

test('a file that another program changes during the save is not saved over', async () => {
  const { path, splice, save } = opened();
  splice(1, 1, 'X');
  const signal = new AbortController().signal;
  await expect(save(null, signal, () => fs.writeFileSync(path, 'theirs'))).rejects.toThrow(
    'changed it meanwhile',
  );
  expect([headOf(path), fs.readdirSync(dirname(path))]).toEqual(['theirs', ['file']]);
});

test('a file that changed before the first edit must be reloaded', () => {
  const { path, splice } = opened();
  fs.appendFileSync(path, '!');
  expect(() => splice(0, 0, 'a')).toThrow('Reload it');
});

test.each([10, LARGE])(
  'a read-only file of %i bytes, or a cancelled save, leaves all as it was',
  async (size) => {
    const { path, editor, splice, save } = opened(size);
    splice(1, 1, 'X');
    await expect(save(null, AbortSignal.abort())).rejects.toThrow('Cancelled');
    fs.chmodSync(path, 0o444);
    await expect(save()).rejects.toThrow('it is read-only');
    expect([headOf(path), editor.isModified, fs.readdirSync(dirname(path))]).toEqual([
      '0123456789',
      true,
      ['file'],
    ]);
  },
);

test('a disk that really fills while a hole is patched gets the old bytes back', async ({ skip }) => {
  const disk = scratchFolder();
  skip(
    process.getuid?.() !== 0 || run('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', disk]).status !== 0,
    'cannot mount a small disk',
  );
  onTestFinished(() => void run('umount', [disk]));
  const { path, splice, save } = opened(LARGE, join(disk, 'file'));
  const before = fs.readFileSync(path);
  splice(1, 200_000, 'X'.repeat(200_000));
  await expect(save()).rejects.toThrow(/the disk is full\.$/);
  expect(fs.readFileSync(path).equals(before)).toBe(true);
  await save(join(scratchFolder(), 'elsewhere'));
});

describe('recovery', () => {
  async function interrupted(content) {
    const [path, folder] = [scratchFile('file', content), scratchFolder()];
    const before = storedStamp(fs.statSync(path, { bigint: true }));
    const patches = [1, 7].map((offset) => ({ offset, before: Buffer.from('--'), after: Buffer.from('++') }));
    return {
      path,
      folder,
      journal: await writeJournal(folder, { path, before, replacement: null }, patches),
    };
  }

  test.each([
    ['other bytes where a patch goes', (path) => fs.writeFileSync(path, '-+?-------')],
    ['another size', (path) => fs.appendFileSync(path, '-')],
    ['a later time', (path) => fs.utimesSync(path, 4e9, 4e9)],
  ])('leaves alone a file with %s', async (_, change) => {
    const { path, folder } = await interrupted('-++-------');
    change(path);
    const theirs = headOf(path);
    expect(recoverSaves(folder)).toEqual([
      { outcome: 'changed', message: expect.stringContaining('left as it is') },
    ]);
    expect([headOf(path), recoverSaves(folder)]).toEqual([theirs, []]);
  });

  test('waits for a drive that is away', async () => {
    const { path, folder } = await interrupted('-++-------');
    fs.renameSync(dirname(path), `${dirname(path)}-away`);
    expect(recoverSaves(folder)).toMatchObject([{ outcome: 'postponed' }]);
    fs.renameSync(`${dirname(path)}-away`, dirname(path));
    expect([recoverSaves(folder)[0].outcome, headOf(path)]).toEqual(['completed', '-++----++-']);
  });

  test('does not touch the journal of a newer version', async () => {
    const { folder, journal } = await interrupted('-++-------');
    fs.writeFileSync(journal, '{"formatVersion":2}\n');
    expect([recoverSaves(folder)[0].outcome, fs.existsSync(journal)]).toEqual(['postponed', true]);
  });
});
