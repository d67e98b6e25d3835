import type { ByteRange } from '@app/bytes/source';
import { STEPS, type StepName } from '@app/steps/catalogue';
import { makeStep, parseRecipe, reverseRecipe } from '@app/steps/recipe';
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import type { Tab } from '../state/tab.svelte';
import { tasks } from '../state/tasks.svelte';
import { until } from '../state/until.svelte';
import { workspace } from '../state/workspace.svelte';
import { isPicture } from '../views/preview/kinds';

/** A fix only adds steps. The file stays as it is until the user saves the result. */
export function applyFix(tab: Tab, fix: string, range?: ByteRange): void {
  const slice = range
    ? [makeStep('slice', { offset: String(range.offset), length: String(range.length) })]
    : [];
  tab.pipeline.continueWith([...slice, ...parseRecipe(fix)]);
  void showResult(tab);
}

/** In the view that fits it, unless the user has moved on meanwhile. */
async function showResult({ pipeline, display }: Tab): Promise<void> {
  const { mode } = display;
  const result = await pipeline.stages[pipeline.selected]?.output;
  if (!result) return;
  const { diagnosis } = result;
  await until(
    () => diagnosis.encoding ?? diagnosis.verdict ?? diagnosis.interruption ?? pipeline.view !== result,
  );
  if (pipeline.view !== result || display.mode !== mode) return;
  if (diagnosis.encoding) display.mode = mode === 'preview' ? mode : 'text';
  else display.mode = isPicture(diagnosis.verdict?.type ?? '') ? 'preview' : 'bytes';
}

export async function unwrap(tab: Tab): Promise<void> {
  const source = tab.view.target;
  const finding = await tasks.run('Unwrapping', 'recipe.findWrapping', { source });
  if (finding?.fix && tab.view.document.id === source.document) applyFix(tab, finding.fix, source.range);
  notices.show({ tone: 'info', message: finding?.message ?? 'There is no layer to take off.' });
}

/** Asks for the arguments first where the step has any without a default. */
export async function addStep({ pipeline }: Tab, name: StepName): Promise<void> {
  if (STEPS[name].parameters.every((parameter) => parameter.default !== undefined)) {
    dialogs.close();
    return pipeline.insert([makeStep(name)]);
  }
  const encoding = (name === 'decode' && pipeline.view.encoding) || 'utf-8';
  await dialogs.open(import('./StepDialog.svelte'), {
    name,
    args: { encoding },
    verb: 'Add',
    ondone: (step) => pipeline.insert([step]),
  });
}

export function editStep({ pipeline }: Tab, index = pipeline.selected): Promise<void> {
  const { name, args } = pipeline.entries[index]!.step;
  return dialogs.open(import('./StepDialog.svelte'), {
    name,
    args,
    verb: 'Change',
    ondone: (step) => pipeline.change(index, { step }),
  });
}

/** Opens the result with the steps that lead back, ready for other data to be put through them. */
export async function reverseInNewTab({ pipeline }: Tab): Promise<void> {
  const reversed = reverseRecipe(pipeline.recipe);
  const result = await pipeline.stages.findLast((stage) => stage)?.output;
  const name = 'Reversed';
  const document = await (result
    ? tasks.run('Copying', 'document.duplicate', { name, source: result.whole })
    : tasks.run('Opening', 'document.create', { name, content: '' }));
  workspace.open(document).pipeline.replaceAll(reversed);
}
