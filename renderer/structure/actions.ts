import type { Params } from '@app/contract/protocol';
import { visibleText } from '@app/visible-text';
import { onView, showPanel, type Action } from '../commands/action';
import { confirmCopy, confirmSave } from '../export/copying';
import { notices } from '../state/notices.svelte';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';

const MAX_REASONS = 3;

type Chosen = Params<'parts.save'>;

function onPart(run: (part: Chosen) => Promise<unknown>): Action {
  return onView(
    ({ settled, structure }) => {
      const { branch, index, row } = structure.current!;
      return run({ source: settled, path: [...branch.path, index], name: row!.name });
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

async function saveMembers({ whole }: DocumentView): Promise<void> {
  const result = await tasks.run('Saving', 'parts.extract', { source: whole });
  if (!result) return;
  const { summary, reasons } = result;
  const message = [summary, ...reasons.slice(0, MAX_REASONS)].join(' ');
  notices.show({ tone: reasons.length > 0 ? 'warn' : 'good', message });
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
  'save-members': onView(saveMembers, ({ structure }) => structure.isArchive),
} satisfies Record<string, Action>;
