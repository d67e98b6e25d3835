import { Option, type Command } from 'commander';
import { FORMAT_NAMES } from '@app/formats/export-catalogue';
import { FILE_HELP, outputOption, wholeNumber } from '../options';
import type { ExportFlags } from './export';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write bytes as a literal for SQL, a programming language or plain text')
    .argument('[file]', FILE_HELP)
    .addOption(new Option('--as <format>', 'the kind of literal').choices(FORMAT_NAMES).makeOptionMandatory())
    .option('--offset <n>', 'start at this byte', wholeNumber, 0)
    .option('--length <n>', 'take this many bytes', wholeNumber)
    .option('--wrap <n>', 'keep lines to this many characters; 0 for one line', wholeNumber)
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: ExportFlags) =>
      (await import('./export')).runExport(file, flags),
    );
}
