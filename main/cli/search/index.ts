import { Option, type Command } from 'commander';
import type { EncodingName } from '@app/encodings/catalogue';
import { resolveEncoding } from '@app/encodings/names';
import { BYTE_ORDERS, NUMBER_TYPES } from '@app/search/find/number';
import { DEFAULT_MIN_LENGTH } from '@app/search/strings/request';
import { FILE_HELP, outputOption, wholeNumber } from '../options';
import type { FindFlags } from './find';
import type { StringsFlags } from './strings';

function encodingOrAny(name: string): EncodingName | 'any' {
  return name.toLowerCase() === 'any' ? 'any' : resolveEncoding(name);
}

export function addSearchCommands(program: Command): void {
  const bytePatterns = ['hex', 'number'];
  const notNumbers = ['hex', 'text', 'regex'];
  program
    .command('find')
    .description('find bytes, text, a number or a regular expression')
    .argument('[file]', FILE_HELP)
    .addOption(
      new Option('--hex <bytes>', "bytes, with ? for any digit: '4D ?? 5?'").conflicts(['text', 'regex']),
    )
    .addOption(new Option('--text <text>', 'text, as it stands').conflicts('regex'))
    .option('--regex <expression>', 'a JavaScript regular expression over the decoded text')
    .addOption(new Option('--number <value>', 'a number, stored as --type').conflicts(notNumbers))
    .addOption(
      new Option(
        '--encoding <encoding>',
        'instead of the detected one; with --text, any tries all likely ones',
      )
        .argParser(encodingOrAny)
        .conflicts(bytePatterns),
    )
    .addOption(new Option('-i, --ignore-case', 'match letters in either case').conflicts(bytePatterns))
    .addOption(
      new Option('--type <type>', 'how the number is stored')
        .choices(NUMBER_TYPES)
        .default('int32')
        .conflicts(notNumbers),
    )
    .addOption(
      new Option('--byte-order <order>', 'of the number')
        .choices(BYTE_ORDERS)
        .default('both')
        .conflicts(notNumbers),
    )
    .option('-c, --count', 'print only the number of matches')
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: FindFlags) =>
      (await import('./find')).runFind(file, flags),
    );

  program
    .command('strings')
    .description('list the text inside binary data')
    .argument('[file]', FILE_HELP)
    .option('--min <length>', 'the fewest characters in a string', wholeNumber, DEFAULT_MIN_LENGTH)
    .option(
      '--encoding <encoding>',
      'any is ASCII, UTF-8, UTF-16 and the detected code page',
      encodingOrAny,
      'any',
    )
    .option('--filter <text>', 'list only strings that hold this, in either case')
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: StringsFlags) =>
      (await import('./strings')).runStrings(file, flags),
    );

  program
    .command('diff')
    .description('list the ranges in which two files differ')
    .argument('<a>', 'the first file; - reads standard input')
    .argument('<b>', 'the second file; - reads standard input')
    .addOption(outputOption())
    .action(async (a: string, b: string, flags: { output?: string }) =>
      (await import('./diff')).runDiff(a, b, flags.output),
    );
}
