import * as v from 'valibot';
import type { ConversionResult } from '../../encodings/convert';
import type { ConversionPlan } from '../../encodings/convert/plan';
import { BOM_POLICIES, EOL_POLICIES } from '../../encodings/convert/request';
import { FAULT_POLICIES } from '../../encodings/faults';
import { encodingName } from './encodings';
import type { CopyResult } from './export';
import { request, sourceRef } from './request';

/** How one file of several fared. */
export type FileResult = { index: number } & ({ result: ConversionResult } | { error: string });

const convertRequest = v.object({
  from: v.nullable(encodingName),
  to: v.pipe(v.array(encodingName), v.readonly()),
  bom: v.picklist(BOM_POLICIES),
  eol: v.picklist(EOL_POLICIES),
  onError: v.picklist(FAULT_POLICIES),
});

const conversion = { source: sourceRef, request: convertRequest };

export const CONVERT_REQUESTS = {
  'convert.plan': request<ConversionPlan>()(conversion),
  /** The target encoding and the BOM play no part in a copy. */
  'convert.copy': request<CopyResult>()(conversion),
  /** Null when the user left the file dialog. */
  'convert.write': request<{ name: string; result: ConversionResult } | null>()({
    ...conversion,
    mode: v.picklist(['save', 'append', 'in-place']),
  }),
  /** Gives the names of the files that the next `convert.files` works on. */
  'convert.chooseFiles': request<string[]>()({}),
  /** `check` writes nothing. False when the user left the folder dialog. */
  'convert.files': request<boolean, FileResult>()({
    request: convertRequest,
    mode: v.picklist(['check', 'folder', 'in-place']),
  }),
};
