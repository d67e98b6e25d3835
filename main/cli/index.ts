import { Command, CommanderError } from 'commander';
import { toFailure, type FailureKind } from '@app/errors';
import { description, version } from '../../package.json';
import { exactArguments } from '../files/arguments';
import { COMMAND_GROUPS } from './commands';
import { clearProgress, note } from './terminal';
import { expandFileArguments } from './wildcards';

const EXIT_CODES: Record<FailureKind, number> = { cancelled: 0, data: 1, usage: 2, io: 2, internal: 2 };

async function main(): Promise<void> {
  const program = new Command('hexplain').description(`${description}.`).version(version).exitOverride();
  // The parser's messages repeat what was typed, which may be a file name with control characters.
  program.configureOutput({ writeErr: (message) => note(message.trimEnd()) });
  for (const addCommands of COMMAND_GROUPS) addCommands(program);
  if (process.platform === 'win32') program.hook('preAction', (_, command) => expandFileArguments(command));
  await program.parseAsync(exactArguments(), { from: 'node' });
}

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.usage;
    return;
  }
  const { kind, message } = toFailure(error);
  // The only thing that cancels a command is a closed pipe, which ends quietly.
  if (kind !== 'cancelled') note(`hexplain: ${message}`);
  process.exitCode = EXIT_CODES[kind];
}

/** The installed application awaits this before it exits. */
export const finished = main().catch(reportFailure).finally(clearProgress);

// Left to itself, Node would first finish optimising code and free its heap. Only output on its way is worth the wait.
void finished.then(() => process.getActiveResourcesInfo().length === 0 && process.exit());
