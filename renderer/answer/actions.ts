import type { CommandId } from '@app/contract/commands';
import { onTab, toggle, type Action } from '../commands/action';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import type { Tab } from '../state/tab.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Answered } from './answering.svelte';
import { afterControls } from './head-start.svelte';
import { room } from './room.svelte';
import { showSteps, take } from './taking';

/** Keys can come faster than a paste or a step, and must not get the Answer of what was on show before. */
async function awaitAnswer(): Promise<{ tab: Tab; answer: Answered } | null> {
  const tab = workspace.pasting ? await workspace.pasting.catch(() => null) : workspace.active;
  if (!tab) return null;
  await tab.pipeline.stages[tab.pipeline.selected]?.output;
  const answer = await tab.view.answering.finish();
  return answer && { tab, answer };
}

async function takeAnswer(): Promise<void> {
  const { answer } = (await awaitAnswer()) ?? {};
  if (!answer) return;
  if (answer.readings.length === 0) return take(answer);
  notices.show({ tone: 'info', message: 'This is a close call. Copy the one that reads right.' });
  unfold();
  await afterControls();
  document.querySelector<HTMLElement>('.readings button')?.focus();
}

function unfold(): void {
  room.release();
  if (!preferences.current.showAnswer) preferences.set({ showAnswer: true });
}

const folding = toggle('showAnswer');

export const ANSWER_ACTIONS = {
  'take-answer': {
    run: takeAnswer,
    enabled: () => workspace.pasting !== null || (workspace.active?.view.size ?? 0) > 0,
  },
  'answer-steps': onTab(
    async () => {
      const { tab, answer } = (await awaitAnswer()) ?? {};
      if (tab && answer?.recipe.length) showSteps(tab, answer);
    },
    ({ view: { answering } }) => answering.begun !== null || Boolean(answering.current?.recipe.length),
  ),
  answer: { ...folding, run: () => (room.isWithheld ? unfold() : [room.release(), folding.run()]) },
} satisfies Partial<Record<CommandId, Action>>;
