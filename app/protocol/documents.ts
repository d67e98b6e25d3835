import * as v from 'valibot';
import type { FileType } from '../bytes/file-type';
import { MIB } from '../numbers';
import { request, sourceRef, wholeNumber } from './request';

export interface DocumentInfo {
  id: number;
  name: string;
  /** Null for what was pasted, typed or computed. */
  path: string | null;
  size: number;
}

export type FileChange = 'grown' | 'shrunk' | 'modified' | 'replaced' | 'deleted';

export const pageLength = v.pipe(wholeNumber, v.maxValue(MIB));

export const DOCUMENT_REQUESTS = {
  /** What gets opened, by any means, arrives as an `opened` event. */
  'document.choose': request()({}),
  'document.openRecent': request()({ index: wholeNumber }),
  'document.reload': request<DocumentInfo>()({ document: wholeNumber }),
  'document.close': request()({ document: wholeNumber }),
  'document.read': request<Uint8Array>()({ document: wholeNumber, offset: wholeNumber, length: pageLength }),
  'document.type': request<FileType | null>()({ source: sourceRef }),
};
