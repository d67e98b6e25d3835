import { countOf } from '@app/numbers';
import { checkQuery } from '@app/search/find/query';
import { findForm } from '../search/find-form.svelte';
import { notices } from '../state/notices.svelte';
import type { DocumentView } from '../state/view.svelte';
import type { Editor, Replacement } from './editor.svelte';

export function canReplace(view: DocumentView): boolean {
  return findForm.showsReplace && view.size > 0 && checkQuery(findForm.queryFor(view.encoding)) === null;
}

function asked({ encoding, diagnosis }: DocumentView): Replacement {
  return {
    query: findForm.queryFor(encoding),
    dataEncoding: diagnosis.chosen,
    replacement: findForm.replacement,
  };
}

/** Replaces the match that is selected, and goes to the next. Where none is selected, it only finds one. */
export async function replaceNext(editor: Editor, view: DocumentView): Promise<void> {
  const { search, selection } = view;
  const replacement = asked(view);
  if (!search.isFor(replacement.query)) return void search.start(replacement.query);
  const { current } = search;
  if (current && current.offset === selection.start && current.length === (selection.range?.length ?? 0)) {
    await editor.replace(view, { ...replacement, only: current.offset }, ({ offset, inserted }) =>
      selection.set(offset + inserted),
    );
  }
  await search.step(1);
}

export async function replaceAll(editor: Editor, view: DocumentView): Promise<void> {
  const count = await editor.replace(view, asked(view), ({ offset }) => view.moveTo({ offset, length: 0 }));
  notices.show(
    count > 0
      ? { tone: 'good', message: `Replaced ${countOf(count, 'match', 'matches')}.` }
      : { tone: 'info', message: 'There is no match to replace.' },
  );
}
