// The shells of Windows leave * and ? for each program to expand. No name there can hold either.
import type { Dirent } from 'node:fs';
import { sep } from 'node:path';
import type { Argument, Command } from 'commander';
import { usageError } from '@app/errors';
import { visibleText } from '@app/visible-text';
import { disk, LONG_PATH_PREFIX } from '../files/disk';

/** Up to the first name with a wildcard, that name, and the rest. */
const FIRST_WILDCARD = /^([^*?]*[\\/]|[a-z]:|)([^\\/]*[*?][^\\/]*)(.*)$/is;

/** Expands each argument whose help calls it a file, before the command is given it. */
export function expandFileArguments(command: Command): void {
  command.registeredArguments.forEach((argument, index) => {
    const given = command.processedArgs[index] as string | string[] | undefined;
    if (given === undefined || !isFileArgument(argument)) return;
    command.processedArgs[index] = typeof given === 'string' ? expandToOne(given) : given.flatMap(expand);
  });
}

function isFileArgument(argument: Argument): boolean {
  return /\bfiles?\b/.test(argument.description);
}

/** As in a POSIX shell, a pattern that matches nothing stays, and is then reported as missing. */
function expand(pattern: string): string[] {
  const found = /[*?]/.test(pattern) ? matchesOf(pattern) : [];
  return found.length > 0 ? found : [pattern];
}

function expandToOne(pattern: string): string {
  const found = expand(pattern);
  if (found.length === 1) return found[0]!;
  throw usageError(
    `${visibleText(pattern)} matches ${found.length} files, and this command takes one there.`,
  );
}

function matchesOf(pattern: string): string[] {
  // Its ? is no wildcard.
  const prefix = pattern.startsWith(LONG_PATH_PREFIX) ? LONG_PATH_PREFIX : '';
  const [, parents, wildcard, rest] = FIRST_WILDCARD.exec(pattern.slice(prefix.length)) ?? [];
  if (wildcard === undefined) return disk.existsSync(pattern) ? [pattern] : [];
  const folder = prefix + parents;
  const matcher = matcherOf(wildcard);
  return entriesOf(folder || '.')
    .filter((entry) => matcher.test(entry.name) && (rest || !entry.isDirectory()))
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => matchesOf(folder + name + rest))
    .map((path) => (path === '-' ? `.${sep}-` : path));
}

function matcherOf(wildcard: string): RegExp {
  const source = wildcard
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*')
    // On Windows, *.* also matches a name without a dot.
    .replace(/\\\.\.\*$/, '(\\..*)?');
  return new RegExp(`^${source}$`, 'isu');
}

function entriesOf(folder: string): Dirent[] {
  try {
    return disk.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
