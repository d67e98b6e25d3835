import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

export const CLI = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.hexplain);

/** Runs a program to its end. `stdout` is bytes; `text` and `stderr` are UTF-8. */
export function run(command: string, args: string[], input: string | Uint8Array = '', options = {}) {
  const result = spawnSync(command, args, { input, maxBuffer: 2 ** 30, ...options });
  return {
    status: result.status,
    stdout: result.stdout,
    get text() {
      return result.stdout.toString();
    },
    stderr: result.stderr.toString(),
  };
}

/** Runs the built command line. */
export function hexplain(args: string[], input: string | Uint8Array = '', options = {}) {
  return run(process.execPath, [CLI, ...args], input, options);
}

/** For `test.skipIf(!hasTool('gcc'))`, so that a missing peer shows as a skipped test. */
export function hasTool(name: string) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));
}

let root: string | undefined;

/** A new empty folder, removed when the process ends. */
export function scratchFolder() {
  if (!root) {
    const created = (root = mkdtempSync(join(process.env.HEXPLAIN_TEST_ROOT ?? tmpdir(), 'hexplain-test-')));
    process.on('exit', () => rmSync(created, { recursive: true, force: true }));
  }
  return mkdtempSync(join(root, 'case-'));
}

export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
