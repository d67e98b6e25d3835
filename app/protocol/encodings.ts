import * as v from 'valibot';
import { ENCODING_NAMES } from '../encodings/catalogue';
import type { DecodedWindow } from '../encodings/views/window';
import { pageLength } from './documents';
import { request, sourceRef, wholeNumber } from './request';

export const encodingName = v.picklist(ENCODING_NAMES);

const text = { source: sourceRef, encoding: encodingName };

export const ENCODING_REQUESTS = {
  'text.page': request<DecodedWindow>()({ ...text, offset: wholeNumber, length: pageLength }),
};
