import type { CommandId } from '@app/contract/commands';
import type { Action } from '../commands/action';

export const REVIEW_ACTIONS = {
  review: { run: () => {}, enabled: () => false },
} satisfies Partial<Record<CommandId, Action>>;
