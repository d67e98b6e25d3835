import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join as pathOf } from 'node:path';
import { gzipSync } from 'node:zlib';
import { collect } from '@app/bytes/chunks';
import { memorySource, watchedSource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { readBinary } from '@app/parts/binary';
import { contentOfPart, type Part } from '@app/parts/part';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../main/files/extract';
import { FILES, join, madeByPython } from '../../support/binary-files';
import { cook } from '../../support/recipes';
import { noise } from '../../support/streams';
import { hasTool, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

/** Each member's content, or why it has none. The archive's own fault is under ''. */
async function membersOf(bytes: Uint8Array) {
  const source = memorySource(bytes);
  const members: Record<string, string> = {};
  const contentOf = async (part: Part) => join(await collect(contentOfPart(source, part))).toString('latin1');
  try {
    for await (const part of (await readBinary(source))!.children())
      if (part.kind === 'member') members[part.name] = await contentOf(part).catch(String);
  } catch (error) {
    members[''] = String(error);
  }
  return members;
}

const kindsIn = async (bytes: Uint8Array) =>
  (await inspect(memorySource(bytes))).findings.map(({ kind }) => kind);

const CONTENT = { 'a.txt': 'first '.repeat(50), 'dir/b.txt': 'second', 'dir/é.txt': 'PK\x03\x04 third' };
function packed(...command: string[]) {
  const cwd = scratchFolder();
  mkdirSync(pathOf(cwd, 'dir'));
  for (const [name, text] of Object.entries(CONTENT)) writeFileSync(pathOf(cwd, name), text);
  const { stdout } = run(command[0]!, [...command.slice(1), ...Object.keys(CONTENT)], '', { cwd });
  return existsSync(pathOf(cwd, 'out.zip')) ? readFileSync(pathOf(cwd, 'out.zip')) : stdout;
}

describe.skipIf(!hasTool('zip') || !hasTool('unzip'))('ZIP', () => {
  test.each(['out.zip', '-0 out.zip', '-fz out.zip', '-', '-0 -'])('from zip %s', async (flags) => {
    const zip = packed('zip', '-q', ...flags.split(' '));
    expect(await membersOf(zip)).toEqual(CONTENT);
    expect(await kindsIn(zip)).toEqual([]);
    const cut = zip.subarray(0, zip.indexOf('PK\x01\x02') + 10);
    expect(await membersOf(cut)).toEqual({ ...CONTENT, '': expect.stringContaining('cut short') });
    const path = scratchFile('saved.zip', (await cook('salvage', cut)).bytes);
    expect(run('unzip', ['-p', path])).toMatchObject({ status: 0, text: Object.values(CONTENT).join('') });
  });

  test('damage costs only the members that it hits', async () => {
    const zip = packed('zip', '-q0', 'out.zip');
    const damaged = (text: string, from = 0) =>
      Buffer.from(zip).fill(1, zip.indexOf(text, from), zip.indexOf(text, from) + 2);
    expect(await membersOf(damaged('second'))).toEqual({
      ...CONTENT,
      'dir/b.txt': expect.stringContaining('checksum'),
    });
    expect(Object.keys(await membersOf((await cook('salvage', damaged('second'))).bytes))).toEqual([
      'a.txt',
      'dir/é.txt',
    ]);
    for (const bytes of [damaged('PK\x01\x02'), damaged('PK\x01\x02', -120)])
      expect(await membersOf(bytes)).toEqual({ ...CONTENT, '': expect.stringContaining('damaged') });
  });

  test('bytes missing from a member cost no other', async () => {
    const zip = packed('zip', '-q0', 'out.zip');
    const at = zip.indexOf('first');
    expect(await membersOf(join(zip.subarray(0, at), zip.subarray(at + 90)))).toEqual({
      ...CONTENT,
      'a.txt': expect.stringContaining('checksum'),
      '': expect.stringContaining('damaged'),
    });
  });

  test('an encrypted one says so', async () => {
    const zip = packed('zip', '-q', '-P', 'word', 'out.zip');
    expect(await kindsIn(zip)).toEqual(['encrypted-archive']);
    expect((await membersOf(zip))['a.txt']).toContain('is encrypted');
  });

  test('a self-extracting one has members and no fault', async () => {
    const path = scratchFile(
      'self.zip',
      join('#!/bin/sh\nunzip "$0"; exit\n', packed('zip', '-q', 'out.zip')),
    );
    for (const flags of ['-qT', '-qA']) {
      run('zip', [flags, path]);
      expect(await membersOf(readFileSync(path))).toEqual(CONTENT);
      expect(await kindsIn(readFileSync(path))).toEqual([]);
    }
  });
});

describe.skipIf(!hasTool('tar'))('tar', () => {
  test.each(['gnu', 'pax', 'ustar', 'v7'])('in the %s format', async (format) => {
    const tar = packed('tar', `--format=${format}`, '-cf', '-');
    expect(await membersOf(tar)).toEqual(CONTENT);
    expect(await kindsIn(tar)).toEqual([]);
    const cut = await membersOf(tar.subarray(0, tar.indexOf('second') + 2));
    expect(cut).toMatchObject({
      'a.txt': CONTENT['a.txt'],
      'dir/b.txt': expect.stringContaining('lacks at least 4 bytes'),
    });
  });

  test('with a checksum of signed bytes', async () => {
    const tar = packed('tar', '--format=ustar', '-cf', '-').fill(0xe9, 300, 301);
    const sum = Int8Array.from(tar.fill(' ', 148, 156).subarray(0, 512)).reduce(
      (total, byte) => total + byte,
      0,
    );
    tar.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
    expect(await membersOf(tar)).toEqual(CONTENT);
  });

  test('inside gzip, on the command line', () => {
    const tgz = gzipSync(packed('tar', '-cf', '-'));
    const parts = hexplain(['parts', '--json'], tgz)
      .text.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const { recipe } = parts.find(({ name }) => name === 'content/dir/b.txt');
    expect(hexplain(['run', recipe], tgz).text).toBe('second');
  });
});

describe.skipIf(!hasTool('python3'))('archives from Python', () => {
  const unmarked = (encoding: string, names: string[]) =>
    madeByPython(`class Info(zipfile.ZipInfo):
    def _encodeFilenameFlags(self): return self.filename.encode('${encoding}'), 0
with zipfile.ZipFile(path, 'w') as z:
    for name in ${JSON.stringify(names)}: z.writestr(Info(name), 'x')`);

  test.each([
    ['cp866', ['Счёт.pdf', 'Фото/Отпуск на море.jpg', 'я.txt']],
    ['cp932', ['写真/表紙.png', '請求書.pdf']],
    ['gbk', ['说明.txt', '图片/北京旅游.jpg']],
    ['cp949', ['사진/여행 계획.txt']],
    ['cp850', ['Übersicht.txt', 'Größe ändern.txt']],
    ['utf-8', ['Żółw.txt']],
  ])('names in %s', async (encoding, names) => {
    expect(Object.keys(await membersOf(unmarked(encoding, names)))).toEqual(names);
  });

  test('long names in a tar', async () => {
    const name = `${'folder/'.repeat(20)}end.txt`;
    for (const format of ['GNU', 'PAX', 'USTAR']) {
      const tar = madeByPython(
        `with tarfile.open(path, 'w', format=tarfile.${format}_FORMAT) as t: t.addfile(tarfile.TarInfo('${name}'))`,
      );
      expect(await membersOf(tar)).toEqual({ [name]: '' });
    }
  });

  test('listing reads the directory and not the members', async () => {
    const zip = madeByPython(
      `with zipfile.ZipFile(path, 'w') as z:\n    for n in range(50): z.writestr(str(n), bytes(100000))`,
    );
    let [reads, count] = [0, 0];
    const structure = await readBinary(watchedSource(memorySource(zip), () => void reads++));
    for await (const { kind } of structure!.children()) if (kind === 'member') count++;
    expect([count, reads < 10]).toEqual([50, true]);
  });

  test.skipIf(process.platform === 'win32')(
    'saving stays inside the folder, follows no link and replaces nothing',
    async () => {
      const [outside, root] = [scratchFolder(), scratchFolder()];
      const folder = pathOf(root, 'out');
      mkdirSync(folder);
      writeFileSync(pathOf(folder, 'old'), 'mine');
      symlinkSync(outside, pathOf(folder, 'linked'));
      symlinkSync(pathOf(outside, 'new'), pathOf(folder, 'dangling'));
      const tar = madeByPython(`with tarfile.open(path, 'w') as t:
    link = tarfile.TarInfo('made'); link.type = tarfile.SYMTYPE; link.linkname = '..'; t.addfile(link)
    for name in ['../up', 'a/../../up', '..\\\\up', 'linked/in', 'dangling', 'old', 'x' * 300, 'made/in', '/rooted', 'good/file']:
        info = tarfile.TarInfo(name); info.size = 2; t.addfile(info, io.BytesIO(b'hi'))`);
      expect(await extract(memorySource(tar), folder)).toMatchObject({
        summary: 'Saved 3 members and skipped 8.',
      });
      expect([readdirSync(outside), readdirSync(root)]).toEqual([[], ['out']]);
      expect(readdirSync(folder)).toEqual(['dangling', 'good', 'linked', 'made', 'old', 'rooted']);
      expect(['old', 'good/file'].map((name) => readFileSync(pathOf(folder, name), 'utf8'))).toEqual([
        'mine',
        'hi',
      ]);
    },
  );
});

test('--extract leaves no file for a member that fails its checksum', () => {
  const folder = scratchFolder();
  const { status, stderr } = hexplain(
    ['parts', '--extract', folder],
    Buffer.from(FILES.ZIP).fill(0, 99, 109),
  );
  expect([status, readdirSync(folder)]).toEqual([1, []]);
  expect(stderr).toContain('the checksum of "a.bin"');
  expect(hexplain(['parts', '--extract', folder], FILES.ZIP).status).toBe(0);
  expect(readFileSync(pathOf(folder, 'a.bin'))).toEqual(noise(1200));
});
