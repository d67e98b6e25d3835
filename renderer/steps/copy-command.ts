import { recipeCommand } from '@app/steps/recipe';
import { SHELL_LABELS, usualShell, whyUnquotable, type Shell } from '@app/steps/recipe/command';
import { copyValue } from '../export/copying';
import { bridge, request } from '../state/bridge';
import { notices } from '../state/notices.svelte';
import type { Tab } from '../state/tab.svelte';

export function hasCommand({ pipeline, isUnsaved }: Tab): boolean {
  return pipeline.recipe.length > 0 || isUnsaved;
}

/** The command reads the file as it is saved, so unsaved edits come first in it. */
export async function copyCommand(
  { document, pipeline, isUnsaved }: Tab,
  shell: Shell = usualShell(bridge.platform),
): Promise<void> {
  const path = document.path ?? undefined;
  const refusal = path && whyUnquotable(path, shell);
  if (refusal) return notices.show({ tone: 'warn', message: `Not copied: ${refusal}` });
  const advice = path || shell === 'posix' ? '' : ' Add the name of the file to read.';
  const stepsAfter = pipeline.recipe.length;
  const edits = isUnsaved ? await request('edit.recipe', { document: document.id, stepsAfter }) : [];
  await copyValue(
    recipeCommand([...edits, ...pipeline.recipe], shell, path),
    `${isUnsaved ? `the edits${stepsAfter ? ' and the recipe' : ''}` : 'the recipe'} as a command for ${SHELL_LABELS[shell]}.${advice}`,
  );
}
