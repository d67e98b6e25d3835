import type { Edited, Splice } from '@app/contract/requests/edits';
import { dataError } from '@app/errors';
import { describeSize, KIB } from '@app/numbers';
import type { Step } from '@app/steps/catalogue';
import { makeStep, outputTypeOf } from '@app/steps/recipe';
import { request } from '../state/bridge';
import { notices } from '../state/notices.svelte';
import type { Arrangement, Entry, Pipeline } from '../state/pipeline.svelte';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';
import { digitsOf, stepsFor, type Patch } from './edit-steps';
import type { Change, Place, Replacement } from './editor.svelte';

const MAX_WRITTEN = 8 * KIB;

export async function spliceStage(
  pipeline: Pipeline,
  change: Change,
  place: Place,
  continues: boolean,
): Promise<void> {
  const { view } = pipeline;
  const { offset, remove, content } = change;
  const patch =
    content.kind === 'bytes'
      ? {
          offset,
          removed: remove === 'overwrite' ? Math.min(content.bytes.length, view.size - offset) : remove,
          digits: digitsOf(content.bytes),
        }
      : await onCopy(view, async (document) =>
          patchOf(await request('edit.splice', { document, ...change })),
        );
  if (pipeline.view === view) await applyPatch(pipeline, patch, place, continues);
}

export function replaceInStage(pipeline: Pipeline, replacement: Replacement, place: Place): Promise<number> {
  const { view, recipe } = pipeline;
  return onCopy(view, async (document) => {
    const edited = await tasks.run('Replacing', 'edit.replace', { document, ...replacement });
    if (!edited) return 0;
    const { splice, count } = edited;
    const made =
      count === 1
        ? await patchOf(edited)
        : await request('edit.recipe', { document, stepsAfter: recipe.length + 2 });
    if (pipeline.view !== view)
      throw dataError('Nothing was replaced, because another stage is now on show.');
    if (Array.isArray(made))
      await pipeline.editShown(arranged(pipeline, 0, made), splice, () => place(splice), false);
    else await applyPatch(pipeline, made, place, false);
    return count;
  });
}

/** A stage cannot be edited, so the main process works out the bytes on a copy that can. */
async function onCopy<Result>(
  view: DocumentView,
  work: (document: number) => Promise<Result>,
): Promise<Result> {
  const { id } = await tasks.run('Editing', 'document.duplicate', {
    name: view.document.name,
    source: view.whole,
  });
  try {
    return await work(id);
  } finally {
    void request('document.close', { document: id });
  }
}

async function patchOf({ state, splice: { offset, removed, inserted }, warning }: Edited): Promise<Patch> {
  if (inserted > MAX_WRITTEN) {
    throw dataError(
      `An edit of a step’s output is a step too, and holds at most ${describeSize(MAX_WRITTEN)}. Select all, open the selection in a new tab, and edit it there.`,
    );
  }
  if (warning) notices.show({ tone: 'warn', message: warning });
  const bytes = await request('document.read', { document: state.document.id, offset, length: inserted });
  return { offset, removed, digits: digitsOf(bytes) };
}

function applyPatch(pipeline: Pipeline, patch: Patch, place: Place, continues: boolean): Promise<void> {
  const before = pipeline.entries.slice(0, pipeline.shown + 1);
  const inARow = before.slice(before.findLastIndex(({ enabled }) => !enabled) + 1).map(({ step }) => step);
  const { replaced, steps } = stepsFor(patch, inARow);
  const splice: Splice = { offset: patch.offset, removed: patch.removed, inserted: patch.digits.length / 2 };
  return pipeline.editShown(arranged(pipeline, replaced, steps), splice, () => place(splice), continues);
}

/** With `steps` after the stage on show, in place of the last `replaced` that led to it. */
function arranged({ entries, shown }: Pipeline, replaced: number, steps: Step[]): Arrangement {
  const [before, after] = [entries.slice(0, shown + 1 - replaced), entries.slice(shown + 1)];
  const entry = (step: Step): Entry => ({ step, enabled: true });
  // Edits work on bytes, and a stage of text is shown as UTF-8.
  const isText = replaced === 0 && outputTypeOf([entries[shown]!.step]) === 'text';
  const adapter = (name: 'encode' | 'decode'): Entry[] =>
    isText ? [entry(makeStep(name, { encoding: 'utf-8' }))] : [];
  const edited = [...before, ...adapter('encode'), ...steps.map(entry)];
  return {
    entries: [...edited, ...(after.length > 0 ? adapter('decode') : []), ...after],
    selected: edited.length - 1,
  };
}
