import { recipeCommand } from '@app/steps/recipe';
import { SHELL_LABELS, usualShell, whyUnquotable, type Shell } from '@app/steps/recipe/command';
import { copyValue } from '../export/copying';
import { bridge } from '../state/bridge';
import { notices } from '../state/notices.svelte';
import type { Tab } from '../state/tab.svelte';

export async function copyCommand(
  { document, pipeline }: Tab,
  shell: Shell = usualShell(bridge.platform),
): Promise<void> {
  const path = document.path ?? undefined;
  const refusal = path && whyUnquotable(path, shell);
  if (refusal) return notices.show({ tone: 'warn', message: `Not copied: ${refusal}` });
  const advice = path || shell === 'posix' ? '' : ' Add the name of the file to read.';
  await copyValue(
    recipeCommand(pipeline.recipe, shell, path),
    `the recipe as a command for ${SHELL_LABELS[shell]}.${advice}`,
  );
}
