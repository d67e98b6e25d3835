import type { ByteRange } from '@app/bytes/source';
import { overlapping } from '../state/ranges';
import type { DocumentView } from '../state/view.svelte';

export interface Mark extends ByteRange {
  kind: 'changed' | 'removed' | 'finding' | 'match' | 'difference' | 'bookmark' | 'selection';
}

/** What is highlighted from `start` to `end`, in both views. Later marks are drawn over earlier ones. */
export function marksIn(view: DocumentView, start: number, end: number): Mark[] {
  const { range } = view.selection;
  const marks = (kind: Mark['kind'], ranges: readonly ByteRange[]): Mark[] =>
    overlapping(ranges, start, end).map(({ offset, length }) => ({ offset, length, kind }));
  return [
    ...view.diagnosis.markedFindings.flatMap(({ places }) => marks('finding', places)),
    // Where bytes were taken out, the one after them bears the mark.
    ...marks('changed', view.changes).map((mark): Mark =>
      mark.length > 0 ? mark : { ...mark, length: 1, kind: 'removed' },
    ),
    ...marks('difference', view.differences),
    ...marks('match', view.search.matches.items),
    ...marks('match', view.search.unlisted),
    ...view.bookmarks.flatMap((bookmark) => marks('bookmark', [bookmark])),
    ...marks('selection', range ? [range] : []),
  ];
}
