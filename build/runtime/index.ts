import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { FALLBACK, installFallback } from './fallback';
import { stop } from './shell';
import { requireElectronLibraries } from './system-packages';

export interface Runtime {
  executable: string;
  /** The folder of the unpacked Electron. */
  folder: string;
  version: string;
  isFallback: boolean;
}

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;
const RETRY_DOWNLOAD_AFTER_MS = 24 * 3600_000;

const officialPackage = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** The official Electron, or the fallback where that cannot be downloaded. Installs what either needs. */
export async function electronRuntime(): Promise<Runtime> {
  const runtime = installedOfficial() ?? downloadOfficial() ?? (await fallback());
  requireElectronLibraries(runtime.executable);
  return runtime;
}

/** Chromium refuses to start as root with its sandbox on. */
export function sandboxFlags(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}

function installedOfficial(): Runtime | null {
  const pathFile = join(officialPackage, 'path.txt');
  if (!existsSync(pathFile)) return null;
  const folder = join(officialPackage, 'dist');
  const executable = join(folder, readFileSync(pathFile, 'utf8'));
  const version = readFileSync(join(folder, 'version'), 'utf8').trim();
  return { executable, folder, version, isFallback: false };
}

function downloadOfficial(): Runtime | null {
  // The fallback folder's time says when a download last failed, so that every start does not wait for one.
  const lastFailure = statSync(FALLBACK.folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (fallbackAllowed() && Date.now() - lastFailure < RETRY_DOWNLOAD_AFTER_MS) return null;
  console.error('Downloading Electron…');
  spawnSync(process.execPath, [join(officialPackage, 'install.js')], { timeout: DOWNLOAD_TIMEOUT_MS });
  if (lastFailure) utimesSync(FALLBACK.folder, new Date(), new Date());
  return installedOfficial();
}

function fallbackAllowed(): boolean {
  return !process.env.HEXPLAIN_NO_FALLBACK && process.platform === 'linux' && process.arch === 'x64';
}

async function fallback(): Promise<Runtime> {
  if (!fallbackAllowed()) {
    stop('Electron could not be downloaded. `node node_modules/electron/install.js` shows why.');
  }
  console.error(
    `Notice: Electron could not be downloaded, so the fallback runtime is used: Electron ${FALLBACK.version}, ` +
      'which is past its end of life and fit for development only. HEXPLAIN_NO_FALLBACK=1 forbids it.',
  );
  if (!existsSync(FALLBACK.folder)) await installFallback();
  return { ...FALLBACK, executable: join(FALLBACK.folder, 'electron'), isFallback: true };
}
