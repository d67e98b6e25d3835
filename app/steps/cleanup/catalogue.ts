import { FAULT_POLICIES } from '../../encodings/faults';
import type { StepInfo } from '../step-info';

export const CLEANUP_STEPS = {
  'decode-mixed': {
    label: 'Decode mixed lines',
    summary: 'Read each line as UTF-8 where it is valid, and otherwise in another encoding',
    group: 'Clean up',
    input: 'bytes',
    output: 'text',
    parameters: [
      { name: 'encoding', label: 'Other encoding', kind: 'encoding' },
      { name: 'onError', label: 'Invalid bytes', kind: 'choice', choices: FAULT_POLICIES, default: 'fail' },
    ],
    fallback: { label: 'Replace invalid bytes with �', args: { onError: 'replace' } },
  },
  'remove-invisible': {
    label: 'Remove invisible characters',
    summary: 'Remove zero-width characters, bidirectional controls, BOMs and stray control characters',
    group: 'Clean up',
    input: 'text',
    output: 'text',
    parameters: [],
  },
} as const satisfies Record<string, StepInfo>;
