import type { CommandId } from '@app/contract/commands';
import { hasBytes, onView, type Action } from '../commands/action';
import { dialogs } from '../state/dialogs.svelte';
import type { DocumentView } from '../state/view.svelte';

function nextBookmark(view: DocumentView): void {
  view.jumpTo(view.bookmarks.find(({ offset }) => offset > view.selection.cursor) ?? view.bookmarks[0]!);
}

export const NAVIGATION_ACTIONS = {
  'select-all': onView((view) => view.selection.set(0, view.size), hasBytes),
  'select-range': onView((view) => dialogs.open(import('./SelectRangeDialog.svelte'), { view }), hasBytes),
  'go-to': onView((view) => dialogs.open(import('./GoToDialog.svelte'), { view }), hasBytes),
  back: onView(
    (view) => view.retrace('back'),
    ({ jumps }) => jumps.back.length > 0,
  ),
  forward: onView(
    (view) => view.retrace('forward'),
    ({ jumps }) => jumps.forward.length > 0,
  ),
  bookmark: onView((view) => dialogs.open(import('./BookmarkDialog.svelte'), { view }), hasBytes),
  'next-bookmark': onView(nextBookmark, ({ bookmarks }) => bookmarks.length > 0),
} satisfies Partial<Record<CommandId, Action>>;
