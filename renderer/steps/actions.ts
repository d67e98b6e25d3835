import { family, type CommandId } from '@app/contract/commands';
import { dataError } from '@app/errors';
import { MIB } from '@app/numbers';
import { STEP_NAMES } from '@app/steps/catalogue';
import { onTab, showPanel, type Action } from '../commands/action';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import { SOURCE, type Pipeline } from '../state/pipeline.svelte';
import type { Tab } from '../state/tab.svelte';
import { workspace } from '../state/workspace.svelte';
import { addStep, editStep, reverseInNewTab, unwrap } from './applying';
import { copyCommand, hasCommand } from './copy-command';

const MAX_EDITED = MIB;

const hasRecipe = ({ pipeline }: Tab): boolean => pipeline.recipe.length > 0;

function onStep(
  run: (pipeline: Pipeline, index: number) => void,
  enabled: (pipeline: Pipeline) => boolean = () => true,
): Action {
  return onTab(
    ({ pipeline }) => run(pipeline, pipeline.selected),
    ({ pipeline }) => pipeline.selected !== SOURCE && enabled(pipeline),
  );
}

async function editValue(tab: Tab): Promise<void> {
  const bytes = await request('document.read', {
    ...tab.pipeline.source.whole,
    offset: 0,
    length: MAX_EDITED,
  });
  const original = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (String(new TextEncoder().encode(original)) !== String(bytes)) {
    throw dataError('This value is not UTF-8 text, so editing it as text would change its bytes.');
  }
  await dialogs.open(import('./ValueDialog.svelte'), { tab, original });
}

export const STEP_ACTIONS = {
  paste: { run: () => workspace.paste() },
  'new-value': { run: () => dialogs.open(import('./ValueDialog.svelte'), {}) },
  'edit-value': onTab(editValue, ({ document }) => document.path === null && document.size <= MAX_EDITED),

  'add-step': onTab((tab) => dialogs.open(import('./StepPicker.svelte'), { tab })),
  ...family('step', STEP_NAMES, (name) => onTab((tab) => addStep(tab, name))),
  'edit-step': onTab(
    editStep,
    ({ pipeline }) => Object.keys(pipeline.entries[pipeline.selected]?.step.args ?? {}).length > 0,
  ),
  'toggle-step': onStep((pipeline, index) =>
    pipeline.change(index, { enabled: !pipeline.entries[index]!.enabled }),
  ),
  'step-earlier': onStep(
    (pipeline, index) => pipeline.move(index, index - 1),
    ({ selected }) => selected > 0,
  ),
  'step-later': onStep(
    (pipeline, index) => pipeline.move(index, index + 1),
    ({ selected, entries }) => selected < entries.length - 1,
  ),
  'remove-step': onStep((pipeline, index) => pipeline.remove(index)),
  'clear-steps': onTab(
    ({ pipeline }) => pipeline.replaceAll([]),
    ({ pipeline }) => pipeline.entries.length > 0,
  ),
  unwrap: onTab(unwrap, ({ view }) => view.size > 0),
  hashes: showPanel('hashes'),
  reverse: onTab(reverseInNewTab, hasRecipe),
  'copy-command': onTab(copyCommand, hasCommand),
  recipes: onTab((tab) => dialogs.open(import('./RecipeDialog.svelte'), { tab })),
} satisfies Partial<Record<CommandId, Action>>;
