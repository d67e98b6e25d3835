import { InvalidArgumentError, Option, type Command } from 'commander';
import { HASH_NAMES, type HashName } from '@app/hashes/catalogue';
import { DIGEST_STYLES } from '@app/hashes/digest-text';
import { KIB, parseWholeNumber } from '@app/numbers';
import { FILE_HELP, FILES_HELP, outputOption } from '../options';
import type { HashFlags } from './hash';
import type { RunFlags } from './run';
import { stepsHelp } from './steps-help';
import type { UnwrapFlags } from './unwrap';

export function addRecipeCommands(program: Command): void {
  program
    .command('run')
    .description('pass the data through a recipe of steps')
    .argument('<recipe>', "steps joined by |, such as 'from-base64 | unzlib'")
    .argument('[file]', FILE_HELP)
    .option('--reverse', 'run the inverse of each step, last first')
    .option('--sizes', 'show the size of each stage on standard error')
    .addOption(outputOption())
    .addHelpText('after', stepsHelp)
    .action(async (recipe: string, file: string | undefined, flags: RunFlags) =>
      (await import('./run')).runRecipeCommand(recipe, file, flags),
    );

  program
    .command('unwrap')
    .description('find and take off layers such as base64, hex and gzip')
    .argument('[file]', FILE_HELP)
    .option('--json', 'describe the layers instead of writing what is inside')
    .option('--limit <size>', 'the most to decompress, such as 20G (default: 1G, or 4 times the input)', size)
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: UnwrapFlags) =>
      (await import('./unwrap')).runUnwrapCommand(file, flags),
    );

  program
    .command('hash')
    .description('compute digests in one pass, or check one')
    .argument('[files...]', FILES_HELP)
    .option('--algo <names>', `any of ${HASH_NAMES.join(',')} (default: sha256)`, hashNames)
    .addOption(new Option('--as <style>', 'how to write digests').choices(DIGEST_STYLES).default('hex'))
    .option('--check <digest>', 'compare with this digest, in hex or base64')
    .addOption(outputOption())
    .action(async (files: string[], flags: HashFlags) => (await import('./hash')).runHash(files, flags));
}

function size(text: string): number {
  const [, digits = '', unit = ''] = /^(.*?)(?:([KMGT])(?:i?B)?)?$/i.exec(text) ?? [];
  const count = parseWholeNumber(digits);
  if (count === null)
    throw new InvalidArgumentError('Give a number of bytes, or one followed by K, M, G or T.');
  return count * KIB ** ['', 'K', 'M', 'G', 'T'].indexOf(unit.toUpperCase());
}

function hashNames(text: string): HashName[] {
  const names = text.toLowerCase().replace(/[\s-]/g, '').split(',') as HashName[];
  if (names.every((name) => HASH_NAMES.includes(name))) return [...new Set(names)];
  throw new InvalidArgumentError(`Choose from ${HASH_NAMES.join(', ')}.`);
}
