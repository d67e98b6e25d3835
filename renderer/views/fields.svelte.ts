import type { ByteRange } from '@app/bytes/source';
import type { Params } from '@app/contract/protocol';
import { PAGE_SIZE, pageIndexOf } from '../state/paging';
import { Query } from '../state/query.svelte';
import { overlapping } from '../state/ranges';
import type { DocumentView } from '../state/view.svelte';

/** The pages around `offset`, so that small moves ask nothing new. Text has no fields. */
export function fieldsAround(view: DocumentView, offset: number): Params<'parts.fields'> | null {
  if (view.diagnosis.verdict?.encoding !== null) return null;
  return { source: view.settled, offset: pageIndexOf(offset) * PAGE_SIZE, length: 2 * PAGE_SIZE };
}

/** The fields of a binary format that the grid tints. */
export class FieldsOnScreen {
  private readonly query: Query<'parts.fields'>;

  constructor(view: () => DocumentView) {
    this.query = new Query('parts.fields', () => fieldsAround(view(), view().top));
  }

  /** Neighbours differ in `isOdd`. */
  within(start: number, end: number): (ByteRange & { isOdd: boolean })[] {
    const fields = (this.query.value ?? []).filter(({ kind }) => kind === 'field');
    const marks = fields.map(({ offset, length }, index) => ({ offset, length, isOdd: index % 2 === 1 }));
    return overlapping(marks, start, end);
  }
}
