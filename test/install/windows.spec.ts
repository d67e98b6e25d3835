import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { NtExecutable } from 'resedit';
import { makeStep, recipeCommand } from '@app/steps/recipe';
import { scratchFile, scratchFolder } from '../support/tools';
import { compileNsis, obtainWine, startWine, windowsPath } from './wine';

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const TO_UTF16 = ['--from', 'utf-8', '--to', 'utf-16le'];

let wine: ReturnType<typeof startWine>;
let program: string;

const hexplain = (args: string[], cwd?: string, input?: string | Uint8Array) =>
  wine.run([program, ...args], cwd, input);
const sha256 = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

function folderWith(files: Record<string, string | Uint8Array>, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs lines in cmd, with the command on the PATH. They are ASCII, as a batch file must be. */
function inCmd(lines: string[], cwd: string) {
  const batch = scratchFile(
    'lines.bat',
    ['@echo off', `path ${windowsPath(dirname(program))}`, ...lines, ''].join('\r\n'),
  );
  return wine.run(['cmd', '/c', windowsPath(batch)], cwd);
}

test.beforeAll(() => {
  test.setTimeout(900_000);
  test.skip(!obtainWine(), 'needs Wine, NSIS and tmux');
  // By the script that packaging uses.
  const folder = scratchFolder();
  execFileSync('npx', ['tsx', 'build/command.ts', 'win32-x64', folder], { stdio: 'pipe' });
  program = join(folder, 'bin', 'hexplain.exe');
  wine = startWine();
});
test.afterAll(() => wine?.stop());

test('it is a console program, and carries no stale signature', () => {
  const { newHeader } = NtExecutable.from(fs.readFileSync(program));
  const [CONSOLE_SUBSYSTEM, CERTIFICATE_TABLE] = [3, 4];
  expect(newHeader.optionalHeader.subsystem).toBe(CONSOLE_SUBSYSTEM);
  expect(newHeader.optionalHeaderDataDirectory.get(CERTIFICATE_TABLE).size).toBe(0);
});

test('standard output holds exactly the bytes, redirected or piped by cmd', () => {
  expect(hexplain(['run', 'from-hex'], undefined, EVERY_BYTE.toString('hex')).stdout).toEqual(EVERY_BYTE);
  const folder = folderWith({ f: EVERY_BYTE });
  inCmd(['hexplain run gzip f > f.gz', 'hexplain run gzip f | hexplain run gunzip > piped'], folder);
  expect(gunzipSync(fs.readFileSync(join(folder, 'f.gz')))).toEqual(EVERY_BYTE);
  expect(fs.readFileSync(join(folder, 'piped'))).toEqual(EVERY_BYTE);
});

test('a large standard input is stored and read back', () => {
  const content = Buffer.alloc(9 << 20, EVERY_BYTE);
  expect(hexplain(['hash', '--check', sha256(content)], undefined, content).text).toBe('-: OK\n');
});

test('the console shows and takes Unicode, and shows errors while the output is redirected', async () => {
  const folder = folderWith({ garbled: 'Ïðèâåò, ìèð\n', hex: 'E0C7' });
  const tmux = (...args: string[]) =>
    String(execFileSync('tmux', ['-uS', join(folder, 'socket'), ...args], { env: wine.env }));
  const screen = () => expect.poll(() => tmux('capture-pane', '-pJ'), { timeout: 60_000 });
  const type = (line: string) => tmux('send-keys', line, 'Enter');
  tmux('new-session', '-d', '-x', '200', '-y', '60', '-c', folder, 'wine cmd');
  try {
    await screen().toContain('>');
    type(`path ${windowsPath(dirname(program))};%path%`);
    type('chcp');
    await screen().toMatch(/code page: 437[^]*>\s*$/);
    type('hexplain repair garbled');
    await screen().toContain('Привет, мир');
    await screen().toMatch(/Recipe:[^]*>\s*$/);
    type('hexplain hash нет > out');
    await screen().toMatch(/Cannot read нет: there is no such file[^]*>\s*$/);
    type('hexplain run "from-hex | decode koi8-r" hex -o CON');
    await screen().toMatch(/Юг[^]*>\s*$/);
    type('hexplain run to-hex');
    type('Ж');
    await screen().toContain('D096');
  } finally {
    tmux('kill-server');
  }
});

test('names may be in any script, longer than 260 characters, or on a share', () => {
  const name = `${'папка-日本語'.repeat(4)}/`.repeat(8) + 'é😀.txt';
  const folder = folderWith({ [name]: 'abc' });
  const share = join(wine.prefix, 'dosdevices/unc/server/share');
  fs.mkdirSync(dirname(share), { recursive: true });
  fs.symlinkSync(folder, share);
  for (const root of [windowsPath(folder), `\\\\?\\${windowsPath(folder)}`, '\\\\server\\share']) {
    const path = `${root}\\${name.replaceAll('/', '\\')}`;
    fs.rmSync(join(folder, `${name}.hex`), { force: true });
    expect(hexplain(['run', 'to-hex', path.replace('é', '?'), '-o', `${path}.hex`])).toMatchObject({
      status: 0,
    });
    expect(hexplain(['run', 'to-hex', `${path}.hex`, '-o', `${path}.hex`])).toMatchObject({ status: 0 });
    expect(fs.readFileSync(join(folder, `${name}.hex`), 'utf8')).toBe('363136323633');
  }
});

test('wildcards are expanded in files, and nowhere else', () => {
  const folder = folderWith({ 'b.txt': 'b', 'A[1].TXT': 'a', 'c.bin': '*', 'dir.txt/d': 'd', plain: '' });
  const hashed = (pattern: string) => hexplain(['hash', pattern], folder).text.match(/(?<= {2}).*/g);
  expect(hexplain(['hash', '*.txt'], folder).text).toBe(`${sha256('a')}  A[1].TXT\n${sha256('b')}  b.txt\n`);
  expect(hashed('*.*')).toEqual(['A[1].TXT', 'b.txt', 'c.bin', 'plain']);
  expect(hashed('*/?')).toEqual(['dir.txt/d']);
  expect(hexplain(['find', '-c', '--text', '*', '*.bin'], folder).text).toBe('1\n');
  expect(hexplain(['diff', 'b.*', '?.txt'], folder).status).toBe(0);
  expect(hexplain(['chars', '*.txt'], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('*.txt matches 2 files'),
  });
  expect(hexplain(['hash', '*.no'], folder).stderr).toContain('*.no: there is no such file');
  expect(hexplain(['hash', 'plain', '-o', '*.txt'], folder).stderr).toContain(
    'Windows allows no * in a name',
  );
});

test('NUL is the device, and never becomes a file', () => {
  const folder = folderWith({ a: 'abc' });
  expect(hexplain(['hash', 'a', '-o', 'NUL'], folder)).toMatchObject({ status: 0, text: '' });
  expect(hexplain(['convert', 'a', ...TO_UTF16, '--append', '-o', '.\\nul'], folder)).toMatchObject({
    status: 0,
  });
  expect(fs.readdirSync(folder)).toEqual(['a']);
});

test('a file converted in place or appended to stays the same file, and so keeps its ACL', () => {
  const text = 'Grüße\n'.repeat(100_000);
  const path = scratchFile('übung.txt', text);
  // Wine shows this mode as an ACL that admits only the owner.
  fs.chmodSync(path, 0o600);
  const held = fs.openSync(path, 'r');
  const steps = [
    [[...TO_UTF16, '--in-place'], Buffer.from(text, 'utf16le')],
    [['--from', 'utf-16le', '--to', 'latin1', '--in-place'], Buffer.from(text, 'latin1')],
  ] as const;
  const expectSameFile = (content: Buffer) => {
    expect(fs.readFileSync(path).equals(content)).toBe(true);
    expect(fs.statSync(path)).toMatchObject({ ino: fs.fstatSync(held).ino, mode: 0o100600 });
    expect(fs.readdirSync(dirname(path))).toEqual(['übung.txt']);
  };
  for (const [flags, content] of steps) {
    expect(hexplain(['convert', windowsPath(path), ...flags]).status).toBe(0);
    expectSameFile(content);
  }
  hexplain(
    ['convert', '--from', 'utf-8', '--to', 'latin1', '--append', '-o', windowsPath(path)],
    undefined,
    'é',
  );
  expectSameFile(Buffer.from(`${text}é`, 'latin1'));
  fs.closeSync(held);
});

for (const [sharing, shareMode] of [
  ['nothing', 0],
  ['reading', 1],
  ['reading and writing', 3],
] as const) {
  test(`a file held by a program that shares ${sharing} gets a plain message, and is left as it was`, async () => {
    const folder = folderWith({ 'book.csv': 'a;b' });
    const marker = join(scratchFolder(), 'held');
    const holder = wine.start(
      [
        compileNsis(`Section
          System::Call 'kernel32::CreateFileW(w "${windowsPath(folder)}\\book.csv", i 0x80000000, i ${shareMode}, p 0, i 3, i 0, p 0)'
          FileOpen $0 "${windowsPath(marker)}" w
          FileClose $0
          Sleep 50
          IfFileExists "${windowsPath(marker)}" -1
        SectionEnd`),
      ],
      folder,
    );
    await expect.poll(() => fs.existsSync(marker)).toBe(true);
    expect(hexplain(['convert', 'book.csv', ...TO_UTF16, '--in-place'], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(
        'book.csv: another program has it locked; close it there and try again.',
      ),
    });
    expect([fs.readdirSync(folder), fs.readFileSync(join(folder, 'book.csv'), 'utf8')]).toEqual([
      ['book.csv'],
      'a;b',
    ]);
    fs.rmSync(marker);
    await once(holder, 'exit');
    expect(hexplain(['convert', 'book.csv', ...TO_UTF16, '--in-place'], folder).status).toBe(0);
  });
}

test('an interrupted write leaves nothing behind', async () => {
  const folder = folderWith({ big: '', target: 'old' });
  fs.truncateSync(join(folder, 'big'), 2 ** 36);
  const child = wine.start([program, 'run', 'gzip', 'big', '-o', 'target'], folder);
  await expect.poll(() => fs.readdirSync(folder).length, { timeout: 60_000 }).toBe(3);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect([fs.readdirSync(folder), fs.readFileSync(join(folder, 'target'), 'utf8')]).toEqual([
    ['big', 'target'],
    'old',
  ]);
});

for (const shell of ['cmd', 'powershell'] as const) {
  test(`a command copied for ${shell} runs in cmd, whatever its name and recipe hold`, () => {
    const name = "R&D (1)/-a ^b;c,'d'=.txt";
    const folder = folderWith({ [name]: '"%PATH%" & !x! | $y' });
    const recipe = [
      makeStep('decode', { encoding: 'utf-8' }),
      makeStep('replace', { from: '"%PATH%" & !x! |', to: '<\\>' }),
    ];
    expect(inCmd([recipeCommand(recipe, shell, windowsPath(join(folder, name)))], folder).status).toBe(0);
    expect(fs.readFileSync(join(folder, `${name}.out`), 'utf8')).toBe('<\\> $y');
  });
}

test.describe("the installer's script", () => {
  const FOLDER = 'C:\\Programs\\Жанна R&D';
  const BIN = `${FOLDER}\\resources\\bin`;
  const OPEN_WITH = 'HKCU\\Software\\Classes\\*\\shell\\Hexplain\\command';
  let installer: string;

  const install = () => expect(wine.run([installer]).status).toBe(0);
  const uninstall = () =>
    expect(wine.run([`${FOLDER}\\uninstall.exe`, '/S', '_?=C:\\Programs\\Жанна', 'R&D']).status).toBe(0);

  /** Through regedit's format, which is UTF-16. Null where there is no such value. */
  function registryValue(key: string, name: string) {
    const path = join(scratchFolder(), 'key.reg');
    if (wine.run(['reg', 'export', key, windowsPath(path)]).status !== 0) return null;
    const line = fs
      .readFileSync(path, 'utf16le')
      .replace(/\\\r\n */g, '')
      .split('\r\n')
      .find((line) => line.startsWith(`${name}=`));
    const value = line?.slice(name.length + 1);
    if (!value?.startsWith('hex(2):')) return value ? JSON.parse(value) : null;
    return Buffer.from(value.slice('hex(2):'.length).replaceAll(',', ''), 'hex')
      .toString('utf16le')
      .slice(0, -1);
  }
  const userPath = () => registryValue('HKCU\\Environment', '"Path"');
  const setUserPath = (path: string | null) =>
    wine.run([
      'reg',
      ...(path === null ? ['delete'] : ['add']),
      'HKCU\\Environment',
      '/v',
      'Path',
      '/f',
      ...(path === null ? [] : ['/t', 'REG_EXPAND_SZ', '/d', path]),
    ]);

  // The rest of the real installer is electron-builder's, and needs an Electron for Windows.
  test.beforeAll(() => {
    installer = compileNsis(`!include "${resolve('build/packaging/installer.nsh')}"
      !define APP_EXECUTABLE_FILENAME Hexplain.exe
      InstallDir "${FOLDER}"
      Section
        CreateDirectory "$INSTDIR\\resources\\bin"
        WriteUninstaller "$INSTDIR\\uninstall.exe"
        !insertmacro customInstall
      SectionEnd
      Section Uninstall
        !insertmacro customUnInstall
      SectionEnd`);
  });

  test('gives a new terminal the command and every file a menu item, and takes both away', () => {
    setUserPath(null);
    const [user] = fs.readdirSync(join(wine.prefix, 'drive_c/users')).filter((name) => name !== 'Public');
    const oldLauncher = `drive_c/users/${user}/AppData/Local/Microsoft/WindowsApps/hexplain.cmd`;
    folderWith({ [oldLauncher]: '@echo old' }, wine.prefix);
    install();
    fs.copyFileSync(program, join(wine.prefix, 'drive_c/Programs/Жанна R&D/resources/bin/hexplain.exe'));
    expect(wine.run(['cmd', '/c', 'hexplain export --as sqlserver'], undefined, 'PK').text).toBe('0x504B\n');
    expect(fs.existsSync(join(wine.prefix, oldLauncher))).toBe(false);
    expect(registryValue(OPEN_WITH, '@')).toBe(`"${FOLDER}\\Hexplain.exe" -- "%1"`);
    uninstall();
    expect([userPath(), registryValue(OPEN_WITH, '@')]).toEqual([null, null]);
  });

  // Debian's NSIS holds strings of 1,024 characters.
  const LONG = 'C:\\some\\folder;'.repeat(1000);
  for (const [name, before, after] of [
    ['adds itself once to a PATH', '%USERPROFILE%\\é;C:\\b', `%USERPROFILE%\\é;C:\\b;${BIN}`],
    ['keeps the semicolon that ends a PATH', `${BIN}2;`, `${BIN}2;${BIN};`],
    ['leaves alone a PATH too long to extend', LONG.slice(0, 1010), LONG.slice(0, 1010)],
    ['leaves alone a PATH too long to read', LONG, LONG],
  ]) {
    test(`${name}, which is as it was after uninstalling`, () => {
      setUserPath(before);
      install();
      install();
      expect(userPath()).toBe(after);
      uninstall();
      expect(userPath()).toBe(before);
    });
  }
});
