import type { Command } from 'commander';
import { FILE_HELP, outputOption } from '../options';
import type { SolveFlags } from './solve';

export function addSolveCommand(program: Command): void {
  program
    .command('solve')
    .description('do everything that is sure to be right, and write the result')
    .argument('[file]', FILE_HELP)
    .option('--from <encoding>', 'the encoding the file is in now; detected unless given')
    .option('--json', 'write a report with the result in it')
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: SolveFlags) =>
      (await import('./solve')).runSolve(file, flags),
    );
}
