import type { Command } from 'commander';
import { FILE_HELP, outputOption } from '../options';
import type { PartsFlags } from './parts';

export function addPartsCommand(program: Command): void {
  program
    .command('parts')
    .description('list the values, attachments and other parts inside a document')
    .argument('[file]', FILE_HELP)
    .option('--json', 'write an object for each part, with the recipe that gives its content')
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: PartsFlags) =>
      (await import('./parts')).runParts(file, flags),
    );
}
