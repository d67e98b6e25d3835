import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isOnPath, mustRun, stop } from './shell';

const ELECTRON_LIBRARIES = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libxss1',
  'libxtst6',
  'libnotify4',
];

export function requireElectronLibraries(executable: string): void {
  if (process.platform !== 'linux') return;
  const missing = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout?.includes('not found');
  if (missing) install([...ELECTRON_LIBRARIES, 'fonts-dejavu-core']);
}

/** `programs` maps each program to the Debian packages that it needs. */
export function requirePrograms(programs: Record<string, string>): void {
  if (process.platform !== 'linux') return;
  const missing = missingPackages(programs);
  if (missing.length > 0) install(missing);
}

/** For a test that is skipped without them: installs the programs where it may, and tells whether they are there. */
export function obtainPrograms(programs: Record<string, string>): boolean {
  if (canInstall()) requirePrograms(programs);
  return process.platform === 'linux' && missingPackages(programs).length === 0;
}

export function canInstall(): boolean {
  return process.getuid?.() === 0 && isOnPath('apt-get');
}

/** Tests run side by side, so each waits its turn. */
export function aptGet(...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const lock = join(tmpdir(), 'hexplain-apt.lock');
  mustRun('flock', [lock, 'apt-get', '-o', 'DPkg::Lock::Timeout=600', ...args], { env });
}

function missingPackages(programs: Record<string, string>): string[] {
  return Object.entries(programs).flatMap(([program, debianPackage]) =>
    isOnPath(program) ? [] : debianPackage.split(' '),
  );
}

function install(packages: string[]): void {
  const args = ['install', '-y', '--no-install-recommends', ...packages];
  if (!canInstall()) {
    stop(
      `Some system packages are missing. On Debian, install them with:\n\n  sudo apt-get ${args.join(' ')}\n`,
    );
  }
  console.error(`Installing ${packages.join(' ')}…`);
  aptGet('update');
  aptGet(...args);
}
