import { InvalidArgumentError, Option } from 'commander';
import { parseWholeNumber } from '@app/numbers';

export const FILE_HELP = 'the file to read; none, or -, reads standard input';

export const FILES_HELP = 'the files to read; none, or -, reads standard input';

export function outputOption(): Option {
  return new Option('-o, --output <path>', 'write to this file, atomically, instead of standard output');
}

export function wholeNumber(text: string): number {
  const value = parseWholeNumber(text);
  if (value === null) throw new InvalidArgumentError('Give a whole number, in decimal or as 0x1F.');
  return value;
}
