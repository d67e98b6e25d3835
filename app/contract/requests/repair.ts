import * as v from 'valibot';
import type { Diagnosis, Repair } from '../../diagnose/garbled-text/choose-repair';
import { MAX_CHAIN_LENGTH } from '../../garbling/chain';
import { encodingName } from './encodings';
import { request, sourceRef } from './request';

const chain = v.pipe(
  v.array(v.object({ written: encodingName, read: encodingName })),
  v.minLength(1),
  v.maxLength(MAX_CHAIN_LENGTH),
);

const text = { source: sourceRef, encoding: encodingName };

export const REPAIR_REQUESTS = {
  'repair.diagnose': request<Diagnosis>()(text),
  'repair.force': request<Repair>()({ ...text, chain }),
  'repair.garble': request<string>()({ text: v.string(), chain }),
};
