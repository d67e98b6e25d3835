import type { Command } from 'commander';
import { addEncodingCommands } from './encodings';
import { addExportCommand } from './export';
import { addPartsCommand } from './parts';
import { addRecipeCommands } from './recipes';
import { addRepairCommand } from './repair';
import { addSearchCommands } from './search';
import { addSolveCommand } from './solve';

/** Each group declares its flags and imports its engine only when run, so no command pays for another. */
export const COMMAND_GROUPS: readonly ((program: Command) => void)[] = [
  addSolveCommand,
  addExportCommand,
  addEncodingCommands,
  addRecipeCommands,
  addPartsCommand,
  addRepairCommand,
  addSearchCommands,
];
