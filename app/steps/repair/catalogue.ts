import type { StepInfo } from '../step-info';

export const REPAIR_STEPS = {
  'repair-parts': {
    label: 'Repair garbled parts',
    summary: 'Undo the given mistakes, such as utf-8:windows-1252, in the lines and words that they garbled',
    group: 'Repair',
    input: 'text',
    output: 'text',
    parameters: [{ name: 'mistakes', label: 'Mistakes (written:read, …)', kind: 'text', mayBeEmpty: false }],
  },
  'repair-lines': {
    label: 'Repair each line',
    summary: 'Judge each line alone, and undo whatever garbled it',
    group: 'Repair',
    input: 'text',
    output: 'text',
    parameters: [],
  },
  'from-cesu-8': {
    label: 'CESU-8 to UTF-8',
    summary: 'Rewrite six-byte surrogate pairs as four-byte UTF-8',
    group: 'Repair',
    input: 'bytes',
    output: 'bytes',
    parameters: [],
  },
} as const satisfies Record<string, StepInfo>;
