import { untrack } from 'svelte';
import type { SourceRef } from '@app/contract/requests/request';
import type { EncodingName } from '@app/encodings/catalogue';
import { request } from '../../state/bridge';
import type { DocumentView } from '../../state/view.svelte';
import { Folds } from './folds.svelte';
import { RowIndex } from './row-index.svelte';

/** What outlasts a visit to another view. */
export interface Reading {
  index: RowIndex;
  folds: Folds;
}

const latest = new WeakMap<
  DocumentView,
  { source: SourceRef; encoding: EncodingName; reading: Reading | null }
>();

/** Null for a text that is neither a table nor an outline. An edit or another encoding begins a new one. */
export async function readingOf(
  view: DocumentView,
  source: SourceRef,
  encoding: EncodingName,
): Promise<Reading | null> {
  const known = latest.get(view);
  if (known?.source === source && known.encoding === encoding) return known.reading;
  const layout = await request('preview.layout', {
    source,
    encoding,
    name: untrack(() => view.document.name),
  });
  const reading = layout && { index: new RowIndex(source, layout), folds: new Folds() };
  latest.set(view, { source, encoding, reading });
  return reading;
}
