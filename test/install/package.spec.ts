import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { xclip } from '../e2e/fixtures';
import { run, scratchFile, scratchFolder } from '../support/tools';
import { commandLine } from '../support/window';

test.skip(process.platform !== 'linux', 'the archive is the Linux package');
test.describe.configure({ mode: 'serial' });

let installed: string;

test('the archive builds, and unpacks outside the checkout', () => {
  const [output, destination] = [scratchFolder(), scratchFolder()];
  const flags = [`--config.directories.output=${output}`, '--config.compression=store'];
  execFileSync('npx', ['tsx', 'build/package.ts', ...flags], { stdio: 'pipe' });
  const archive = readdirSync(output).find((name) => name.endsWith('.tar.gz'))!;
  expect(archive.includes('fallback')).toBe(process.env.HEXPLAIN_ELECTRON!.includes('electron-33'));
  execFileSync('tar', ['xf', join(output, archive), '-C', destination, '--strip-components=1']);
  installed = destination;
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

test('the installed window opens a file, explains it and copies it', async () => {
  const userData = scratchFolder();
  const { executablePath, args } = commandLine(
    [scratchFile('a.txt', 'CrÃ¨me')],
    userData,
    join(installed, 'hexplain-app'),
  );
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
});

test('the installed command needs neither Node nor a display', () => {
  const bin = scratchFolder();
  symlinkSync(join(installed, 'resources/bin/hexplain'), join(bin, 'hexplain'));
  for (const tool of ['readlink', 'dirname']) symlinkSync(run('which', [tool]).text.trim(), join(bin, tool));
  const hexplain = (args: string[], input = '') =>
    run(join(bin, 'hexplain'), args, input, { env: { PATH: bin, HOME: bin } });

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
