import { Option, type Command } from 'commander';
import { FILE_HELP, outputOption } from '../options';
import type { PartsFlags } from './parts';

export function addPartsCommand(program: Command): void {
  program
    .command('parts')
    .description(
      'list the values, members, fields and other parts inside a document, an archive or a binary file',
    )
    .argument('[file]', FILE_HELP)
    .option('--json', 'write an object for each part, with the recipe that gives its content')
    .option('--fields', "also list the fields in an archive's headers")
    .addOption(
      new Option(
        '--extract <folder>',
        "write an archive's members into a folder, replacing nothing",
      ).conflicts(['json', 'fields', 'output']),
    )
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: PartsFlags) =>
      (await import('./parts')).runParts(file, flags),
    );
}
