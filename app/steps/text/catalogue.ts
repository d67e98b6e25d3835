import { FAULT_POLICIES } from '../../encodings/faults';
import type { Parameter, StepInfo } from '../step-info';

const ENCODING: Parameter = { name: 'encoding', label: 'Encoding', kind: 'encoding' };

const onError = (label: string): Parameter => ({
  name: 'onError',
  label,
  kind: 'choice',
  choices: FAULT_POLICIES,
  default: 'fail',
});

export const TEXT_STEPS = {
  decode: {
    label: 'Decode text',
    summary: 'Read bytes as text in an encoding',
    group: 'Text',
    input: 'bytes',
    output: 'text',
    parameters: [
      ENCODING,
      onError('Invalid bytes'),
      { name: 'bom', label: 'BOM', kind: 'choice', choices: ['drop-bom', 'keep-bom'], default: 'drop-bom' },
    ],
    inverse: ({ encoding }) => ({ name: 'encode', args: { encoding: encoding! } }),
    fallback: { label: 'Replace invalid bytes with �', args: { onError: 'replace' } },
  },
  encode: {
    label: 'Encode text',
    summary: 'Write text as bytes in an encoding',
    group: 'Text',
    input: 'text',
    output: 'bytes',
    parameters: [
      ENCODING,
      onError('Characters it lacks'),
      { name: 'bom', label: 'BOM', kind: 'choice', choices: ['auto-bom', 'add-bom'], default: 'auto-bom' },
    ],
    inverse: ({ encoding }) => ({ name: 'decode', args: { encoding: encoding! } }),
    fallback: { label: 'Replace missing characters with ?', args: { onError: 'replace' } },
  },
} as const satisfies Record<string, StepInfo>;
