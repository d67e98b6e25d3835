import type { ByteRange } from '@app/bytes/source';
import type { DocumentView } from '../state/view.svelte';

export interface Mark extends ByteRange {
  kind: 'finding' | 'match' | 'difference' | 'bookmark' | 'selection';
}

/** What is highlighted from `start` to `end`, in both views. Later marks are drawn over earlier ones. */
export function marksIn(view: DocumentView, start: number, end: number): Mark[] {
  const { range } = view.selection;
  const selected = range && range.offset < end && range.offset + range.length > start;
  return selected ? [{ ...range, kind: 'selection' }] : [];
}
