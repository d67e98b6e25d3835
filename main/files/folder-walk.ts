import { disk, systemPath } from './disk';

/** False too where the path is at fault, which is reported when it is opened. */
export function isFolder(path: string): boolean {
  try {
    return disk.statSync(systemPath(path)).isDirectory();
  } catch {
    return false;
  }
}
