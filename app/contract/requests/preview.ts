import * as v from 'valibot';
import type { Failure } from '../../errors';
import {
  PREVIEW_FORMATS,
  SEPARATORS,
  type Fold,
  type IndexEntry,
  type Layout,
  type Row,
} from '../../parts/preview/types';
import { encodingName } from './encodings';
import { request, sourceRef, wholeNumber } from './request';

const layout = v.strictObject({
  format: v.picklist(PREVIEW_FORMATS),
  encoding: encodingName,
  start: wholeNumber,
  table: v.nullable(
    v.strictObject({
      separator: v.picklist(SEPARATORS),
      columns: wholeNumber,
      preamble: v.string(),
    }),
  ),
});

const checkpoint = v.object({
  offset: wholeNumber,
  number: v.nullable(wholeNumber),
  nesting: v.strictObject({ depth: wholeNumber, names: v.array(v.string()), until: v.string() }),
});

const reading = { source: sourceRef, layout, from: checkpoint };

export const PREVIEW_REQUESTS = {
  'preview.layout': request<Layout | null>()({ source: sourceRef, encoding: encodingName, name: v.string() }),
  /** Counts the rows, and sends checkpoints on its way. */
  'preview.index': request<{ total: number; fault: Failure | null }, IndexEntry[]>()(reading),
  /** The first fault in the syntax of an outline. */
  'preview.check': request<Failure | null>()({ source: sourceRef, layout }),
  /** The rows around an offset. `repair` is the fix of the table's `mojibake` finding. */
  'preview.rows': request<Row[]>()({
    ...reading,
    offset: wholeNumber,
    repair: v.nullable(v.strictObject({ fix: v.string(), isExact: v.boolean() })),
  }),
  'preview.fold': request<Fold>()({
    ...reading,
    row: v.strictObject({ offset: wholeNumber, depth: wholeNumber }),
    leap: v.optional(v.strictObject({ after: wholeNumber, to: checkpoint })),
  }),
};
