import * as v from 'valibot';
import type { ByteRange } from '../../bytes/source';
import type { DocumentInfo } from './documents';
import type { CopyResult, Saved } from './export';
import { request, sourceRef, wholeNumber } from './request';

export interface PartRow extends ByteRange {
  name: string;
  /** The end of its name, without its parent's. */
  label: string;
  kind: string;
  summary: string;
  note: string | null;
  /** `container`: its content may have parts, which only opening it can tell. */
  opens: 'children' | 'container' | null;
}

/** At most `MAX_LISTED` of one part's children. */
export interface PartPage {
  /** Null where the data is in no known format. */
  format: string | null;
  /** The index of the first row. */
  from: number;
  rows: PartRow[];
  hasMore: boolean;
}

/** Each number picks a child. Empty for the data itself. */
const part = { source: sourceRef, path: v.array(wholeNumber) };

export const PART_REQUESTS = {
  /** Sends the page that holds `index`, or else the one that reaches past `offset`. With `counts` it then counts on. */
  'parts.list': request<{ count: number | null; damage: string | null }, PartPage>()({
    ...part,
    at: v.union([v.strictObject({ index: wholeNumber }), v.strictObject({ offset: wholeNumber })]),
    counts: v.boolean(),
  }),
  /** The content as the document of a new tab. */
  'parts.open': request<DocumentInfo>()({ ...part, name: v.string() }),
  'parts.save': request<Saved>()({ ...part, name: v.string() }),
  /** As text where it is UTF-8, and otherwise as raw bytes. */
  'parts.copy': request<CopyResult>()(part),
};
