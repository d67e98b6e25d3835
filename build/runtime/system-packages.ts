import { spawnSync } from 'node:child_process';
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

/** `programs` maps each program to the Debian package that holds it. */
export function requirePrograms(programs: Record<string, string>): void {
  if (process.platform !== 'linux') return;
  const missing = Object.entries(programs).filter(([program]) => !isOnPath(program));
  if (missing.length > 0) install(missing.map(([, debianPackage]) => debianPackage));
}

function install(packages: string[]): void {
  const args = ['install', '-y', '--no-install-recommends', ...packages];
  if (process.getuid?.() !== 0 || !isOnPath('apt-get')) {
    stop(
      `Some system packages are missing. On Debian, install them with:\n\n  sudo apt-get ${args.join(' ')}\n`,
    );
  }
  console.error(`Installing ${packages.join(' ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  mustRun('apt-get', ['update'], { env });
  mustRun('apt-get', args, { env });
}
