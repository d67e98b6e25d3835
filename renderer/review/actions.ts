import type { CommandId } from '@app/contract/commands';
import { onTab, type Action } from '../commands/action';
import { dialogs } from '../state/dialogs.svelte';
import type { Tab } from '../state/tab.svelte';
import type { DocumentView } from '../state/view.svelte';

/** With a `recipe`, the repair is that one, in place of those that the diagnosis finds. */
export function review(tab: Tab, view: DocumentView, recipe?: string): Promise<void> {
  return dialogs.open(import('./ReviewDialog.svelte'), { tab, view, recipe });
}

/** The tab's own document, unless the text first had to be taken out of it. */
function textOf({ pipeline: { source, view } }: Tab): DocumentView {
  const isWrapped = source.diagnosis.inspection?.findings.some(({ kind }) => kind === 'wrapped');
  return isWrapped || (source.diagnosis.verdict && !source.encoding) ? view : source;
}

export const REVIEW_ACTIONS = {
  review: onTab(
    (tab) => review(tab, textOf(tab)),
    (tab) => textOf(tab).size > 0,
  ),
} satisfies Partial<Record<CommandId, Action>>;
