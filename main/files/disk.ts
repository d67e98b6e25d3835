// How a user's path reaches the system. Every call that takes one goes through `disk` and `systemPath`.
import * as nodeFs from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { decodeKeepingBytes, hasUndecodable, originalBytes } from '@app/undecodable';

export const IS_WINDOWS = process.platform === 'win32';

/** Electron's `fs` takes anything named `*.asar` for a folder. */
export const disk: typeof nodeFs = process.versions.electron
  ? (createRequire(process.execPath)('original-fs') as typeof nodeFs)
  : nodeFs;

export const LONG_PATH_PREFIX = '\\\\?\\';
const WINDOWS_DEVICE = /(?:^|^[a-z]:|[\\/])(nul|con|prn|aux|com[1-9]|lpt[1-9]):?$/i;

export function systemPath(path: string): string | Buffer {
  if (IS_WINDOWS) return windowsDevice(path) ?? path;
  return hasUndecodable(path) ? Buffer.from(originalBytes(path)) : path;
}

/**
 * The full name of a device or pipe, or null for a file. Node lifts Windows's limit on a path's length with a prefix
 * that also makes `NUL` an ordinary name, of a file that other programs can neither open nor delete.
 */
export function windowsDevice(path: string): string | null {
  if (/^[\\/]{2}\.[\\/](?![a-z]:[\\/])/i.test(path)) return path;
  const name = path.startsWith(LONG_PATH_PREFIX) ? undefined : WINDOWS_DEVICE.exec(path)?.[1];
  return name ? `\\\\.\\${name}` : null;
}

export function exists(path: string): boolean {
  return disk.existsSync(systemPath(path));
}

export function removeQuietly(path: string): void {
  try {
    disk.unlinkSync(systemPath(path));
  } catch {
    // It has gone already, or a virus scanner holds it and a later sweep or start will take it.
  }
}

/** False too where the path is at fault, which is reported when it is opened. */
export function isRegularFile(path: string): boolean {
  try {
    return disk.statSync(systemPath(path)).isFile();
  } catch {
    return false;
  }
}

export function realPath(path: string): string {
  // The system's call fails on some Windows drives, and Node's own on a path with the prefix, which needs no resolving.
  if (IS_WINDOWS) return path.startsWith(LONG_PATH_PREFIX) ? path : disk.realpathSync(path);
  // Node's own call would lose the bytes that are not UTF-8.
  return decodeKeepingBytes(disk.realpathSync.native(systemPath(path), 'buffer'));
}

export function linkTarget(path: string): string {
  return decodeKeepingBytes(disk.readlinkSync(systemPath(path), 'buffer'));
}

/** `resolve`, also from a working folder whose name is not UTF-8. */
export function absolutePath(path: string): string {
  const plain = resolve(path);
  return plain.includes('\ufffd') ? resolve(realPath('.'), path) : plain;
}
