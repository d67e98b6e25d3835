import { Option, type Command } from 'commander';
import { FILE_HELP, outputOption } from '../options';
import type { RepairFlags } from './repair';

export function addRepairCommand(program: Command): void {
  program
    .command('repair')
    .description('explain and undo garbled text, and write it as UTF-8')
    .argument('[file]', FILE_HELP)
    .option('--from <encoding>', 'the encoding the file is in now; detected unless given')
    .option('--lines', 'judge each line alone')
    .addOption(
      new Option('--chain <mistakes>', 'undo these mistakes, such as windows-1251:windows-1252').conflicts(
        'lines',
      ),
    )
    .option('--json', 'write a report with the repaired text in it')
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: RepairFlags) =>
      (await import('./repair')).runRepair(file, flags),
    );
}
