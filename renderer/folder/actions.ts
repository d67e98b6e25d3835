import type { CommandId } from '@app/contract/commands';
import type { Action } from '../commands/action';

export const FOLDER_ACTIONS = {
  'open-folder': { run: () => {}, enabled: () => false },
} satisfies Partial<Record<CommandId, Action>>;
