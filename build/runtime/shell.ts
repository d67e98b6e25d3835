import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Runs a program and gives its standard output. A failure ends the script. */
export function mustRun(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (result.status !== 0) stop(`${command} ${args.join(' ')} failed. ${result.error?.message ?? ''}`);
  return String(result.stdout ?? '');
}

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}
