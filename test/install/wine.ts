import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { obtainPrograms } from '../../build/runtime/system-packages';
import { scratchFile, scratchFolder } from '../support/tools';

export function obtainWine() {
  return process.arch === 'x64' && obtainPrograms({ wine: 'wine wine64', makensis: 'nsis', tmux: 'tmux' });
}

export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

/** A Windows of its own, until `stop`. */
export function startWine() {
  const prefix = scratchFolder();
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // No .NET, no browser and no menu entries on this machine.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    LC_ALL: 'C.UTF-8',
    DISPLAY: '',
  };
  execFileSync('wineserver', ['-p'], { env, stdio: 'ignore' });
  execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });

  /** Through files, because Wine cannot always use a Unix pipe. */
  function run(args: string[], cwd = prefix, input: string | Uint8Array = '') {
    const paths = [scratchFile('in', input), scratchFile('out', ''), scratchFile('err', '')];
    const stdio = paths.map((path) => openSync(path, 'r+'));
    const { status } = spawnSync('wine', args, { env, cwd, stdio, timeout: 120_000 });
    stdio.forEach((fd) => closeSync(fd));
    const stdout = readFileSync(paths[1]!);
    return { status, stdout, text: String(stdout), stderr: readFileSync(paths[2]!, 'utf8') };
  }

  return {
    prefix,
    env,
    run,
    start: (args: string[], cwd: string) => spawn('wine', args, { env, cwd, stdio: 'ignore' }),
    stop: () => void spawnSync('wineserver', ['-k'], { env }),
  };
}

/** Compiles an NSIS script with warnings as errors, as electron-builder does, but for 64 bits, which Wine here runs. */
export function compileNsis(script: string) {
  const path = join(scratchFolder(), 'program.exe');
  const header = [
    'Target amd64-unicode',
    'SetCompress off',
    'SilentInstall silent',
    'RequestExecutionLevel user',
  ];
  const source = scratchFile('program.nsi', [...header, `OutFile "${path}"`, script].join('\n'));
  execFileSync('makensis', ['-WX', '-V2', '-INPUTCHARSET', 'UTF8', source], {
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  return path;
}
