import { Option, type Command } from 'commander';
import type { EncodingName } from '@app/encodings/catalogue';
import { BOM_POLICIES, EOL_POLICIES } from '@app/encodings/convert/request';
import { FAULT_POLICIES } from '@app/encodings/faults';
import { resolveEncoding } from '@app/encodings/names';
import { FILE_HELP, FILES_HELP, outputOption } from '../options';
import type { ConvertFlags } from './convert';
import type { InspectFlags } from './inspect';

export interface ReadingFlags {
  from?: EncodingName;
  output?: string;
}

function fromOption(): Option {
  return new Option('--from <encoding>', 'read the input in this encoding instead of detecting it').argParser(
    resolveEncoding,
  );
}

function encodingList(names: string): EncodingName[] {
  return names.split(',').map(resolveEncoding);
}

export function addEncodingCommands(program: Command): void {
  program
    .command('inspect')
    .description('say what the data is, in which encoding, and what is wrong with it')
    .argument('[files...]', FILES_HELP)
    .option('--json', 'one JSON object a line, one line a file')
    .option('-r, --recursive', 'go through folders, one line a file; links in them are not followed')
    .option('--check', 'exit with 1 if a file has a fault')
    .addOption(fromOption())
    .addOption(outputOption())
    .action(async (files: string[], flags: InspectFlags) =>
      (await import('./inspect')).runInspect(files, flags),
    );

  program
    .command('convert')
    .description('convert text to another encoding without losing a character')
    .argument('[files...]', FILES_HELP)
    .requiredOption(
      '--to <encodings>',
      'the target; of several, joined by commas, the first that loses nothing',
      encodingList,
    )
    .addOption(fromOption())
    .addOption(
      new Option('--bom <policy>', 'auto writes one only for utf-16 and utf-32')
        .choices(BOM_POLICIES)
        .default('auto'),
    )
    .addOption(new Option('--eol <style>', 'the line ends to write').choices(EOL_POLICIES).default('keep'))
    .addOption(
      new Option('--on-error <policy>', 'what to do with what cannot be carried')
        .choices(FAULT_POLICIES)
        .default('fail'),
    )
    .option('--append', 'add to the end of the -o file, which must be in the same encoding')
    .addOption(
      new Option('--in-place', 'replace each file with its conversion').conflicts(['output', 'append']),
    )
    .addOption(outputOption())
    .action(async (files: string[], flags: ConvertFlags) =>
      (await import('./convert')).runConvert(files, flags),
    );

  program
    .command('chars')
    .description('list each code point with its offset, bytes and name')
    .argument('[file]', FILE_HELP)
    .addOption(fromOption())
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: ReadingFlags) =>
      (await import('./chars')).runChars(file, flags),
    );

  program
    .command('codepage')
    .description('list the codes of an encoding')
    .argument('[encoding]', 'a name or code page number; none lists the encodings', resolveEncoding)
    .addOption(outputOption())
    .action(async (encoding: EncodingName | undefined, flags: { output?: string }) =>
      (await import('./codepage')).runCodePage(encoding, flags.output),
    );

  program
    .command('roundtrip')
    .description('tell whether bytes survive being treated as text')
    .argument('[file]', FILE_HELP)
    .option('--through <encoding>', 'test this encoding instead of listing the common ones', resolveEncoding)
    .addOption(outputOption())
    .action(async (file: string | undefined, flags: { through?: EncodingName; output?: string }) =>
      (await import('./roundtrip')).runRoundTrip(file, flags.through, flags.output),
    );
}
