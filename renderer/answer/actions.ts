import type { CommandId } from '@app/contract/commands';
import type { Action } from '../commands/action';

export const ANSWER_ACTIONS = {
  'take-answer': { run: () => {}, enabled: () => false },
  'answer-steps': { run: () => {}, enabled: () => false },
  answer: { run: () => {}, enabled: () => false },
} satisfies Partial<Record<CommandId, Action>>;
