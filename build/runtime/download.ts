import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { mustRun } from './shell';

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'hexplain');

export interface PinnedPackage {
  /** `name@version` */
  specifier: string;
  /** As `npm view SPECIFIER dist.integrity` prints it. */
  integrity: string;
}

/**
 * Fetches a package from npm without running any of it, and keeps as `destination` the folder that `prepare` makes
 * from its files. The folder appears whole or not at all.
 */
export async function download(
  { specifier, integrity }: PinnedPackage,
  destination: string,
  prepare: (unpacked: string) => Promise<string> | string = (unpacked) => unpacked,
): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  const cwd = mkdtempSync(join(CACHE, 'unpacking-'));
  try {
    console.error(`Fetching ${specifier}…`);
    // On Windows npm is a .cmd file, which only a shell can start.
    const shell = process.platform === 'win32';
    const tarball = mustRun('npm', ['pack', '--silent', specifier], { cwd, shell }).trim();
    const digest = createHash('sha512')
      .update(readFileSync(join(cwd, tarball)))
      .digest('base64');
    if (`sha512-${digest}` !== integrity) throw new Error(`${specifier} does not match its pinned checksum.`);
    mustRun('tar', ['xzf', tarball], { cwd });
    const folder = await prepare(join(cwd, 'package'));
    // Another script may have fetched it meanwhile.
    if (!existsSync(destination)) renameSync(folder, destination);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
