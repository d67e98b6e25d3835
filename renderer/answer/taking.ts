// Handing an Answer over: to the clipboard, to a file or to the steps.
import type { Reading } from '@app/diagnose/close-call';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import { formatRecipe, joinRecipes } from '@app/steps/recipe';
import { confirmSave, copyConverted } from '../export/copying';
import { notices } from '../state/notices.svelte';
import type { Tab } from '../state/tab.svelte';
import { tasks } from '../state/tasks.svelte';
import { applyFix } from '../steps/applying';
import { discard, solveAfter, type Answered } from './answering.svelte';

export function isCopied({ encoding, size }: Answered): boolean {
  return encoding !== null && size <= MAX_CLIPBOARD_BYTES;
}

/** Copies text, and saves a file or what the clipboard cannot hold. */
export async function take(answer: Answered): Promise<void> {
  const { source, encoding, damage, left } = answer;
  if (damage) return notices.show({ tone: 'warn', message: `There is no whole result. ${damage.message}` });
  if (!isCopied(answer)) return save(answer);
  const caveat = left.some(({ kind }) => kind === 'lost-characters')
    ? 'The characters that were lost before are still missing.'
    : null;
  await copyConverted(
    source,
    { from: encoding!, to: ['utf-8'], bom: 'strip', eol: 'keep', onError: 'replace' },
    caveat,
  );
}

export async function save({ source, type }: Answered): Promise<void> {
  confirmSave(await tasks.run('Saving', 'answer.save', { source, type }));
}

export async function takeReading(answer: Answered, { recipe }: Reading): Promise<void> {
  if (recipe.length === 0) return take(answer);
  const chosen = (await solveAfter(answer.source, recipe))!;
  await take(chosen).finally(() => discard(chosen));
}

/** Puts the Answer's recipe in the strip, and then `more`, which runs on its result. */
export function showSteps(tab: Tab, { recipe }: Answered, more: Reading['recipe'] = []): void {
  applyFix(tab, formatRecipe(joinRecipes(recipe, more)));
}
