import type { Params } from '@app/contract/protocol';
import { visibleText } from '@app/visible-text';
import { onView, showPanel, type Action } from '../commands/action';
import { confirmCopy, confirmSave } from '../export/copying';
import { tasks } from '../state/tasks.svelte';
import { workspace } from '../state/workspace.svelte';

type Chosen = Params<'parts.save'>;

function onPart(run: (part: Chosen) => Promise<unknown>): Action {
  return onView(
    ({ whole, structure }) => {
      const { branch, index, row } = structure.current!;
      return run({ source: whole, path: [...branch.path, index], name: row!.name });
    },
    ({ display, structure }) => display.panel === 'structure' && structure.current?.row !== undefined,
  );
}

const save = async (part: Chosen): Promise<void> =>
  confirmSave(await tasks.run('Saving', 'parts.save', part));

async function copy(part: Chosen): Promise<void> {
  const result = await tasks.run('Copying', 'parts.copy', { source: part.source, path: part.path });
  confirmCopy(result, visibleText(part.name), () => save(part));
}

async function showTree(): Promise<void> {
  await showPanel('structure').run();
  document.querySelector<HTMLElement>('.panel [role=tree]')?.focus();
}

export const STRUCTURE_ACTIONS = {
  structure: { ...showPanel('structure'), run: showTree },
  'open-part': onPart(async (part) => workspace.open(await tasks.run('Opening', 'parts.open', part))),
  'copy-part': onPart(copy),
  'save-part': onPart(save),
} satisfies Record<string, Action>;
