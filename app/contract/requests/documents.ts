import * as v from 'valibot';
import { MIB } from '../../numbers';
import { request, sourceRef, wholeNumber } from './request';

export interface DocumentInfo {
  id: number;
  name: string;
  /** Null for what was pasted, typed or computed. */
  path: string | null;
  size: number;
  /** It was given as text, so it is known to be UTF-8. */
  isText: boolean;
}

export type FileChange = 'grown' | 'shrunk' | 'modified' | 'replaced' | 'deleted';

export const pageLength = v.pipe(wholeNumber, v.maxValue(MIB));

export const DOCUMENT_REQUESTS = {
  /** What gets opened, by any means, arrives as an `opened` event. */
  'document.choose': request()({}),
  'document.openRecent': request()({ index: wholeNumber }),
  /** Raw bytes where the clipboard has them, else its text. */
  'document.paste': request<DocumentInfo>()({}),
  'document.create': request<DocumentInfo>()({
    name: v.string(),
    content: v.union([v.string(), v.instance(Uint8Array)]),
  }),
  'document.duplicate': request<DocumentInfo>()({ name: v.string(), source: sourceRef }),
  'document.reload': request<DocumentInfo>()({ document: wholeNumber }),
  'document.close': request()({ document: wholeNumber }),
  'document.read': request<Uint8Array>()({
    document: wholeNumber,
    revision: v.optional(wholeNumber),
    offset: wholeNumber,
    length: pageLength,
  }),
};
