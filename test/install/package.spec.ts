import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, linkSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractFile, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { aptGet, canInstall, obtainPrograms } from '../../build/runtime/system-packages';
import { xclip } from '../e2e/fixtures';
import { hasTool, hexplain as onNode, run, scratchFile, scratchFolder } from '../support/tools';
import { commandLine } from '../support/window';

test.skip(process.platform !== 'linux', 'these are the Linux packages');
test.describe.configure({ mode: 'serial' });

let installed: string;
let deb: string;

test('the packages build, and the archive unpacks outside the checkout', () => {
  const [output, destination] = [scratchFolder(), scratchFolder()];
  const flags = [
    `--config.directories.output=${output}`,
    '--config.compression=store',
    '--config.deb.compression=gz',
  ];
  execFileSync('npx', ['tsx', 'build/package.ts', ...flags], { stdio: 'pipe' });
  const archive = readdirSync(output).find((name) => name.endsWith('.tar.gz'))!;
  expect(archive.includes('fallback')).toBe(process.env.HEXPLAIN_ELECTRON!.includes('electron-33'));
  execFileSync('tar', ['xf', join(output, archive), '-C', destination, '--strip-components=1']);
  installed = destination;
  deb = join(
    output,
    readdirSync(output).find((name) => name.endsWith('.deb'))!,
  );
  const packed = listPackage(join(installed, 'resources', 'app.asar'), { isPack: false });
  expect(packed.filter((path) => !path.startsWith('/out')).sort()).toEqual(['/entry.mjs', '/package.json']);
});

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(join(installed, 'hexplain-app'));
  const isOn = (fuse: keyof typeof FuseV1Options) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
  const off = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'GrantFileProtocolExtraPrivileges',
  ] as const;
  expect(off.filter(isOn)).toEqual([]);
  expect([isOn('OnlyLoadAppFromAsar'), isOn('EnableEmbeddedAsarIntegrityValidation')]).toEqual([true, true]);
});

async function expectWorkingWindow(executable: string) {
  const userData = scratchFolder();
  const { executablePath, args } = commandLine([scratchFile('a.txt', 'CrÃ¨me')], userData, executable);
  // The fuses keep Playwright out of the main process, so it drives the page alone.
  const child = spawn(executablePath, ['--remote-debugging-port=0', ...args], {
    stdio: 'ignore',
    cwd: userData,
  });
  try {
    const portFile = join(userData, 'DevToolsActivePort');
    await expect
      .poll(() => existsSync(portFile) && readFileSync(portFile, 'utf8'), { timeout: 30_000 })
      .toContain('\n');
    const browser = await chromium.connectOverCDP(
      `http://127.0.0.1:${parseInt(readFileSync(portFile, 'utf8'))}`,
    );
    await expect.poll(() => browser.contexts()[0]!.pages().length).toBe(1);
    const page = browser.contexts()[0]!.pages()[0]!;
    await expect(page.getByRole('article')).toContainText('UTF-8 was read as Windows-1252');
    await page.keyboard.press('Control+Shift+c');
    await expect(page.getByRole('log')).toContainText('Copied');
    expect(String(await xclip())).toBe('0x4372C383C2A86D65');
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}

test('the installed window opens a file, explains it and copies it', () =>
  expectWorkingWindow(join(installed, 'hexplain-app')));

test('the installed command is one file that needs neither Node nor a display', () => {
  const bin = scratchFolder();
  linkSync(join(installed, 'resources/bin/hexplain'), join(bin, 'hexplain'));
  const hexplain = (args: string[], input = '') =>
    run(join(bin, 'hexplain'), args, input, {
      env: { PATH: bin, HOME: bin, NODE_OPTIONS: '--require=./missing' },
    });

  expect(hexplain(['export', '--as', 'sqlserver'], 'PK')).toMatchObject({
    status: 0,
    text: '0x504B\n',
    stderr: '',
  });
  expect(hexplain(['unwrap'], 'eJzLSM3JyQcABiwCFQ==').text).toBe('hello');
  expect(hexplain(['repair'], 'Ïðèâåò, ìèð').text).toBe('Привет, мир');
  expect(hexplain(['--version']).text).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(hexplain(['find', '--text', 'x'], 'abc').status).toBe(1);
  expect(hexplain(['export', 'missing', '--as', 'hex']).status).toBe(2);
});

test('every command answers from the installed program as it does on Node', () => {
  const program = join(installed, 'resources/bin/hexplain');
  const commands = onNode(['--help'])
    .text.split('Commands:')[1]!
    .match(/(?<=^ {2})[a-z-]+/gm)!;
  expect(commands).toEqual(expect.arrayContaining(['inspect', 'diff']));
  for (const command of commands) {
    const [actual, expected] = [run(program, [command], 'CrÃ¨me'), onNode([command], 'CrÃ¨me')];
    expect([command, actual.status, actual.text, actual.stderr]).toEqual([
      command,
      expected.status,
      expected.text,
      expected.stderr,
    ]);
  }
  const script = String.raw`printf PK >$'\xe9' && "$0" export $'\xe9' --as hex`;
  expect(run('bash', ['-c', script, program], '', { cwd: scratchFolder() }).text).toBe('504B\n');
});

test('the application still runs the command line after --cli', () => {
  const { executablePath, args } = commandLine(
    ['--cli', '--', 'export', '--as', 'sqlserver'],
    scratchFolder(),
    join(installed, 'hexplain-app'),
  );
  expect(run(executablePath, args, 'PK', { env: {} })).toMatchObject({ status: 0, text: '0x504B\n' });
});

test('the deb declares every library that its programs link', () => {
  test.skip(!obtainPrograms({ readelf: 'binutils', 'dpkg-query': 'dpkg' }), 'needs readelf and dpkg');
  const files = readdirSync(installed, { recursive: true, encoding: 'utf8' });
  const dynamicSections = run('readelf', ['-d', ...files], '', { cwd: installed }).text;
  const linked = new Set(
    dynamicSections.match(/(?<=\(NEEDED\).*\[)[^\]]+/g)!.filter((name) => !files.includes(name)),
  );
  expect([...linked]).toEqual(expect.arrayContaining(['libgbm.so.1', 'libstdc++.so.6']));
  const owners = run('dpkg-query', ['-S', ...[...linked].map((name) => `*-linux-gnu/${name}`)]);
  expect(owners.stderr).toBe('');
  // A package renamed for 64-bit time provides its old name.
  const needed = owners.text.match(/^[^:\s]+/gm)!.map((name) => name.replace(/t64$/, ''));
  const declared = run('dpkg-deb', ['--field', deb, 'Depends']).text.split(/[\s,]+/);
  expect(needed.filter((name) => !declared.includes(name))).toEqual([]);
});

test('the deb installs, opens its window, runs its command and purges cleanly', async () => {
  test.skip(!canInstall(), 'needs root and apt');
  test.skip(hasTool('hexplain-app'), 'Hexplain is installed here already');
  aptGet('update');
  aptGet('install', '-y', '--no-install-recommends', deb);
  const paths = run('dpkg-query', ['-L', 'hexplain'])
    .text.split('\n')
    .filter((path) => /hexplain/i.test(path));
  try {
    expect(run('/usr/bin/hexplain', ['repair'], 'CrÃ¨me').text).toBe('Crème');
    await expectWorkingWindow('/usr/bin/hexplain-app');

    const { desktopName } = JSON.parse(
      String(extractFile('/opt/Hexplain/resources/app.asar', 'package.json')),
    );
    const entry = readFileSync(`/usr/share/applications/${desktopName}`, 'utf8');
    expect(entry).toContain('\nExec=/opt/Hexplain/hexplain-app %F\n');
    const icons = paths.flatMap((path) => /hicolor\/(.*)\/hexplain-app\./.exec(path)?.[1] ?? []);
    const listed = /^Directories=(.*)/m
      .exec(readFileSync('/usr/share/icons/hicolor/index.theme', 'utf8'))![1]!
      .split(',');
    expect(icons).toContain('48x48/apps');
    expect(listed).toEqual(expect.arrayContaining(icons));
  } finally {
    aptGet('purge', '-y', 'hexplain');
  }
  const left = [
    ...paths,
    '/usr/bin/hexplain-app',
    '/etc/alternatives/hexplain-app',
    '/etc/apparmor.d/hexplain-app',
  ];
  expect(left.filter((path) => lstatSync(path, { throwIfNoEntry: false }))).toEqual([]);
});
